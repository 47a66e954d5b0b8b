export { MapperBuilder } from "./builder.js";
export { DefaultMapper, type DefaultMapperOptions, type MappableType } from "./default-mapper.js";
export { MappingError, type MappingFailure } from "./errors.js";
export type { Mapper } from "./mapper.js";
export type { FieldAt, FieldPath } from "./paths.js";
