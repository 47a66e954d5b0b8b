import { defineGetter, type Container } from "./container.js";

/** The method that a context has when a bean has an alias. */
export interface AliasMethods {
  /** The other names of the bean that has this name or alias. */
  getAliases(name: string): string[];
}

/** Each row is a bean's name and then its aliases. */
export function defineAliases<Beans>(
  container: Container<Beans>,
  rows: (readonly [string, ...string[]])[],
): void {
  const { beans, context } = container as Container;
  const nameByAlias = new Map(
    rows.flatMap(([name, ...aliases]) => aliases.map((alias) => [alias, name] as const)),
  );
  for (const [alias, name] of nameByAlias) defineGetter(beans, alias, () => beans[name]);

  // Lookups that take a name work on the bean's own, which is the one the class table holds.
  const { getBean, getBeanAsync } = context as unknown as Record<"getBean" | "getBeanAsync", Lookup>;
  const { getAliases } = context as Partial<AliasMethods>;
  const ownName = (key: unknown): unknown => nameByAlias.get(key as string) ?? key;
  Object.assign(context, {
    getBean: (key: unknown, type: unknown) => getBean(ownName(key), type),
    getBeanAsync: (key: unknown, type: unknown) => getBeanAsync(ownName(key), type),
    getAliases: (name: string) =>
      rows.find((row) => row.includes(name))?.filter((other) => other !== name) ?? getAliases?.(name) ?? [],
  });
}

type Lookup = (key: unknown, type: unknown) => unknown;
