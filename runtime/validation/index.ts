export * from "../binding/index.js";
export * from "../messages/index.js";
