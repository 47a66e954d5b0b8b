export * from "./annotations.js";
export * from "./contracts.js";
export * from "./errors.js";
