export { qualifier, stereotype } from "./core/composition.js";
export type { CustomQualifier, QualifierAttributes } from "./core/composition.js";
export type { ApplicationContext, ContextOptions, StandIn } from "./core/context.js";
export type { Class, Decorator, DecoratorFactory, Marker, Meaning } from "./core/decorator.js";
export * from "./core/decorators.js";
export { BeanCreationError, ContextError } from "./core/errors.js";
export type { Provider, Qualified } from "./core/injection.js";
export * from "./environment/decorators.js";
