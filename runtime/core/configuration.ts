type Methods = Record<string, (...args: unknown[]) => unknown>;

const ORIGINALS = Symbol("prewire.originals");

/**
 * Makes a configuration's `@Bean` methods answer with the container's beans. The instance is patched
 * rather than subclassed, which reaches private methods too.
 */
export function shareBeans<T extends object>(
  configuration: T,
  replacements: Record<string, (...args: never[]) => unknown>,
): T {
  const originals: Methods = Object.create(null);
  for (const [name, value] of Object.entries(replacements)) {
    originals[name] = (configuration as Methods)[name]!.bind(configuration);
    Object.defineProperty(configuration, name, { value, configurable: true, writable: true });
  }
  return Object.defineProperty(configuration, ORIGINALS, { value: originals });
}

/** A configuration's `@Bean` methods as they were written. A stand-in answers for itself. */
export function beanMethods<T extends object>(configuration: T): T {
  return (configuration as { [ORIGINALS]?: T })[ORIGINALS] ?? configuration;
}
