export * from "./annotations.js";
export * from "./contracts.js";
export * from "./errors.js";
export * from "./dates/formatters.js";
export * from "./numbers/formatters.js";
export { FormattingConversionService, type FieldFormat } from "./service.js";
