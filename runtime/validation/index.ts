export * from "../binding/index.js";
export * from "../messages/index.js";
export type { BeanValidator, ValidationGroup, Violation } from "./types.js";
