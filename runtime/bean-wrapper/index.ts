export * from "./bean-wrapper.js";
export * from "./errors.js";
export type * from "./listeners.js";
export { PathSyntaxError } from "./paths.js";
