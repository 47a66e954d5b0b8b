export * from "../executors/index.js";
export * from "../jobs/index.js";
export { systemClock, type Clock, type TimerOptions } from "./clock.js";
