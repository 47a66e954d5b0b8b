export { DataBinder, type BindOptions } from "./binder.js";
export { FieldError, ObjectError, type BindingResult, type Errors } from "./errors.js";
export { BeanPropertyBindingResult } from "./result.js";
export { asValidator, ValidationUtils } from "./validator.js";
export type { AnyValidator, SchemaValidator, Validator } from "./validator.js";
