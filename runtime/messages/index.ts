export * from "./codes-resolver.js";
export type * from "./contracts.js";
