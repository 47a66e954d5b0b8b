export * from "../bean-wrapper/index.js";
export * from "./codes-resolver.js";
export type * from "./contracts.js";
export * from "./decorators.js";
export * from "./errors.js";
export { localize, type Localizable } from "./localize.js";
export * from "./static-source.js";
