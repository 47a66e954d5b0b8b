export { FakeClock } from "./fake-clock.js";
export { slice, type Slice, type SliceOptions } from "./slice.js";
export { stub } from "./stand-ins.js";
export type { Blueprint } from "./wiring.js";
