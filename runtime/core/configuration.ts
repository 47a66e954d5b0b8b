import type { Container } from "./container.js";
import { ContextError } from "./errors.js";

type Methods = Record<string, (...args: unknown[]) => unknown>;

const ORIGINALS = Symbol();

/**
 * Makes a configuration's `@Bean` methods answer with the container's beans. Each table maps a method
 * to its bean. The instance is patched rather than subclassed, which reaches private methods too.
 */
export function shareBeans<Beans, T extends object>(
  container: Container<Beans>,
  configuration: T,
  methods: Record<string, string>,
  asyncMethods: Record<string, string> = {},
): T {
  const { beans, context } = container as Container;
  const originals: Methods = Object.create(null);
  const patch = (table: Record<string, string>, read: (name: string) => unknown): void => {
    for (const [method, name] of Object.entries(table)) {
      originals[method] = (configuration as Methods)[method]!.bind(configuration);
      const value = (): unknown => {
        if (name in beans) return read(name);
        throw new ContextError(
          `${method}() is called before its bean is built, in a way that the build cannot follow. ` +
            `Call it as this.${method}(), or take the bean as a parameter.`,
        );
      };
      Object.defineProperty(configuration, method, { value, configurable: true, writable: true });
    }
  };
  patch(methods, (name) => beans[name]);
  patch(asyncMethods, (name) => context.getBeanAsync(name));
  return Object.defineProperty(configuration, ORIGINALS, { value: originals });
}

/** A configuration's `@Bean` methods as they were written. A stand-in answers for itself. */
export function beanMethods<T extends object>(configuration: T): T {
  return (configuration as { [ORIGINALS]?: T })[ORIGINALS] ?? configuration;
}
