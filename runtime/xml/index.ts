import { decoratorFactory, type DecoratorFactory } from "../core/decorator.js";

/** Adds the beans of Spring XML files, which are named relative to this source and read by the build. */
export const ImportResource: DecoratorFactory<"ImportResource", (string | readonly string[])[]> =
  decoratorFactory;

/** The bean that a `<replaced-method>` names. */
export interface MethodReplacer {
  /** Runs in place of `target[method](...args)`. */
  reimplement(target: object, method: string, args: readonly unknown[]): unknown;
}
