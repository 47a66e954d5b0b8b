export * from "./dates/formatters.js";
export * from "./numbers/formatters.js";
