export { clockFrom, type ClockOptions } from "./context-clock.js";
