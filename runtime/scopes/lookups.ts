type Lookups = Readonly<Record<string, () => unknown>>;

/**
 * Subclasses `base` so that these methods are lookups, also while its constructor runs. The result
 * takes one object's lookups and then its constructor's arguments.
 */
export function withLookups<Args extends unknown[], T extends object>(
  base: abstract new (...args: Args) => T,
  methods: readonly string[],
): (lookups: Lookups) => (...args: Args) => T {
  const byObject = new WeakMap<object, Lookups>();
  let underConstruction: Lookups | undefined;
  class WithLookups extends (base as unknown as new (...args: unknown[]) => object) {}
  for (const method of methods) {
    const value = function (this: object): unknown {
      return (byObject.get(this) ?? underConstruction)![method]!();
    };
    Object.defineProperty(WithLookups.prototype, method, { value, configurable: true, writable: true });
  }
  return (lookups) =>
    (...args) => {
      const outer = underConstruction;
      underConstruction = lookups;
      try {
        const bean = new WithLookups(...args);
        byObject.set(bean, lookups);
        return bean as T;
      } finally {
        underConstruction = outer;
      }
    };
}
