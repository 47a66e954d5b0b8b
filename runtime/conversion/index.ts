export * from "./contracts.js";
export { descriptorFor, descriptorOf } from "./descriptor.js";
export type { DescribedProperty, NamedTypes, TypeDescriptor, TypeToken, ValueOfToken } from "./descriptor.js";
export * from "./editors.js";
export * from "./errors.js";
export * from "./markers.js";
export { DefaultConversionService } from "./service.js";
