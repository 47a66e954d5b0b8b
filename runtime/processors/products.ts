import type { FactoryBean } from "./index.js";

const SHARED = Symbol();

/** The product of a factory whose `isSingleton` only the running program can answer. */
export function productOf<Factory extends FactoryBean<unknown>>(
  factory: Factory & { [SHARED]?: unknown },
): ReturnType<Factory["getObject"]> {
  if (factory.isSingleton?.() === false) return factory.getObject() as never;
  if (!(SHARED in factory)) {
    const value = factory.getObject();
    Object.defineProperty(factory, SHARED, { value, configurable: true });
    // A failure is not kept, so the next lookup tries again.
    if (value instanceof Promise) value.catch(() => delete factory[SHARED]);
  }
  return factory[SHARED] as never;
}
