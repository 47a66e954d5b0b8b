import { qualifier } from "../core/composition.js";
import { decoratorFactory, type DecoratorFactory, type Marker, type Meaning } from "../core/decorator.js";

/** A decorator of the user's own that marks methods for interception, made by `interceptorBinding`. */
export interface InterceptorBinding<Name extends string> extends Marker<"~binding", [], [Name]> {
  /** The same binding, taking these attributes. They are constants, and reach the interceptor. */
  withAttributes<Attributes extends object>(): Marker<"~binding", [attributes?: Attributes], [Name]>;
}

/**
 * Makes a decorator for methods, or for all public methods of a class or of a `@Bean`'s result.
 * @example export const Retry = interceptorBinding("Retry").withAttributes<{ times: number }>();
 */
export const interceptorBinding: <const Name extends string>(name: Name) => InterceptorBinding<Name> = (
  name,
) =>
  // The two differ in their types alone.
  qualifier(name) as never;

/** Makes a `MethodInterceptor` a bean that wraps the methods marked with any of these bindings. */
export const Interceptor: DecoratorFactory<"Interceptor", [Meaning<"~binding">, ...Meaning<"~binding">[]]> =
  decoratorFactory;
