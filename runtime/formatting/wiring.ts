export * from "./dates/formatters.js";
export * from "./numbers/formatters.js";
export { formatterFrom } from "./factories.js";
export { FormattingConversionService, formatterVia } from "./service.js";
