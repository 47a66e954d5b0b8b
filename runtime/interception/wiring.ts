import { ContextError } from "../core/errors.js";
import { isThenable, rejection } from "../core/promises.js";
import type { MethodInvocation } from "./invocation.js";

export type MethodCall = (args: readonly unknown[]) => unknown;

export type WrappedMethod = Pick<MethodInvocation, "target" | "beanName" | "method" | "isAsync">;

/** Puts behaviour around a method. `next` is the wrapper inside it, or the method itself. */
export type MethodWrapper = (next: MethodCall, method: WrappedMethod) => MethodCall;

/** The wrapper that hands each call to an interceptor bean. */
export function around(
  interceptor: { invoke(invocation: never): unknown } | undefined,
  attributes: object = {},
): MethodWrapper {
  // The active profiles may leave this one out, where another serves the binding.
  if (!interceptor) return (next) => next;
  Object.freeze(attributes);
  return (next, { target, beanName, method, isAsync }) =>
    (args) => {
      const proceed = (changed = args): unknown => next(changed);
      const invocation: MethodInvocation = { target, beanName, method, isAsync, args, attributes, proceed };
      return interceptor.invoke(invocation as never);
    };
}

/** Refuses to start a marked bean without an interceptor. Only stand-ins are in `beans` this early. */
export function requireInterceptor(
  beans: object,
  beanName: string,
  binding: string,
  interceptors: readonly (readonly [name: string, isActive: boolean, condition: string])[],
): void {
  if (beanName in beans || interceptors.some(([, isActive]) => isActive)) return;
  const absent = interceptors.map(([name, , condition]) => `"${name}" needs ${condition}`).join("; ");
  throw new ContextError(
    `@${binding} on bean "${beanName}" would do nothing, because no interceptor for it is active: ${absent}. ` +
      "Meet that condition, or add an interceptor for this case, which may just call proceed().",
  );
}

/** Wraps a method, the first wrapper outermost. The object itself is patched, so its own calls are wrapped too. */
export function wrapMethod(
  target: object,
  beanName: string,
  method: string,
  wrappers: readonly MethodWrapper[],
): void {
  patch({ target, beanName, method, isAsync: false }, wrappers, (call) => call);
}

/** As `wrapMethod`. Each layer gives a promise, also where a wrapper throws or answers at once. */
export function wrapAsyncMethod(
  target: object,
  beanName: string,
  method: string,
  wrappers: readonly MethodWrapper[],
): void {
  patch({ target, beanName, method, isAsync: true }, wrappers, (call) => (args) => {
    try {
      const result = call(args);
      return isThenable(result) ? result : Promise.resolve(result);
    } catch (error) {
      return rejection(error);
    }
  });
}

function patch(
  wrapped: WrappedMethod,
  wrappers: readonly MethodWrapper[],
  layer: (call: MethodCall) => MethodCall,
): void {
  const { target, method } = wrapped;
  const original = (target as Record<string, ((...args: unknown[]) => unknown) | undefined>)[method];
  // An optional method may be absent.
  if (!original) return;
  const outermost = wrappers.reduceRight<MethodCall>(
    (next, wrap) => layer(wrap(next, wrapped)),
    layer((args) => original.apply(target, args as unknown[])),
  );
  const value = (...args: unknown[]): unknown => outermost(args);
  // Frameworks tell handlers apart by the number of their parameters.
  Object.defineProperties(value, { length: { value: original.length }, name: { value: method } });
  Object.defineProperty(target, method, { value, configurable: true, writable: true });
}
