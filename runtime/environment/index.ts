export * from "./decorators.js";
export type { Environment, EnvironmentAware } from "./environment.js";
export type { CustomPropertySource, EnvironmentOptions, PropertyLookup } from "./property-source.js";
export type { Resource, ResourceLoader, ResourceLoaderAware } from "./resource.js";
