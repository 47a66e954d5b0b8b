import { equal } from "./operators.js";
import { asNumber, asString, fail, isPlain, mismatch, toText } from "./values.js";

/** What a selection or projection over a map sees. */
export interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
}

/** `list[index]`, which must be there. */
export const at = <T>(items: ArrayLike<T>, index: number): T =>
  Number.isInteger(index) && index >= 0 && index < items.length
    ? (items[index] as T)
    : fail(`an index is outside the ${items.length} items`);

/** `record[key]`, never what it inherits. */
export const entry = <T>(record: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** `map.key`, which must be there. */
export function required<T>(map: ReadonlyMap<unknown, T> | Readonly<Record<string, T>>, key: string): T {
  if (map instanceof Map ? !map.has(key) : !Object.hasOwn(map, key))
    fail(`there is no ${JSON.stringify(key)}`);
  return (map instanceof Map ? map.get(key) : (map as Record<string, T>)[key]) as T;
}

/** `target.name` where the build could not know the type. It reads own fields and getters only. */
export function property(target: unknown, name: string): unknown {
  if (name === "length" && typeof target === "string") return target.length;
  if (typeof target !== "object" || target === null)
    return mismatch(target, `an object with ${JSON.stringify(name)}`);
  for (let owner = target; owner && name !== "__proto__"; owner = Object.getPrototypeOf(owner) as object)
    if (Object.getOwnPropertyDescriptor(owner, name)?.get) return (target as Record<string, unknown>)[name];
  return required(target as Record<string, unknown>, name);
}

/** `target[key]` where the build could not know the type. */
export function indexed(target: unknown, key: unknown): unknown {
  if (target instanceof Map) return target.get(key);
  if (isPlain(target)) return entry(target, toText(key));
  if (typeof target === "string" || Array.isArray(target) || target instanceof Set)
    return at<unknown>(target instanceof Set ? [...target] : target, asNumber(key));
  return property(target, asString(key));
}

/** The entries of a map or a record. */
export function entries<K, V>(map: ReadonlyMap<K, V>): Entry<K, V>[];
export function entries<V>(record: Readonly<Record<string, V>>): Entry<string, V>[];
export function entries(map: object): Entry<unknown, unknown>[] {
  const pairs: [unknown, unknown][] = map instanceof Map ? [...map] : Object.entries(map);
  return pairs.map(([key, value]) => ({ key, value }));
}

/** The items of a list or a set, or the entries of a map, where the build could not know which. */
export function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value) || value instanceof Set) return [...value];
  if (value instanceof Map) return entries(value);
  return isPlain(value) ? entries(value) : mismatch(value, "a list or a map");
}

/** `.?[…]`, `.^[…]` and `.$[…]` where the build could not know the type. */
export function select(
  source: unknown,
  which: "all" | "first" | "last",
  test: (item: unknown) => boolean,
): unknown {
  const all = itemsOf(source);
  const one = which === "first" ? all.findIndex(test) : -1;
  const found =
    which === "first" ? (one < 0 ? [] : [all[one]]) : all.filter(test).slice(which === "last" ? -1 : 0);
  if (which !== "all" && found.length === 0) return undefined;
  if (Array.isArray(source) || source instanceof Set) return which === "all" ? found : found[0];
  const pairs = (found as Entry<string, unknown>[]).map(({ key, value }) => [key, value] as const);
  return source instanceof Map ? new Map(pairs) : Object.fromEntries(pairs);
}

/** Java's `size()` and `length()`. */
export const size = (value: unknown): number => (typeof value === "string" ? value : itemsOf(value)).length;

/** Java's `isEmpty()`. */
export const isEmpty = (value: unknown): boolean => size(value) === 0;

/** Java's `indexOf()`. */
export const indexOf = (within: unknown, part: unknown, from = 0): number =>
  typeof within === "string"
    ? within.indexOf(asString(part), from)
    : itemsOf(within).findIndex((item, index) => index >= from && equal(item, part));

/** Java's `contains()`. */
export const contains = (within: unknown, part: unknown): boolean => indexOf(within, part) >= 0;

/** Java's `containsKey()`. */
export const containsKey = (map: unknown, key: unknown): boolean =>
  map instanceof Map ? map.has(key) : isPlain(map) ? Object.hasOwn(map, toText(key)) : mismatch(map, "a map");

/** Selected entries as a record again. */
export const toRecord = <V>(found: readonly Entry<string, V>[]): Record<string, V> =>
  Object.fromEntries(found.map(({ key, value }) => [key, value]));

/** Selected entries as a map again. */
export const toMap = <K, V>(found: readonly Entry<K, V>[]): Map<K, V> =>
  new Map(found.map(({ key, value }) => [key, value]));
