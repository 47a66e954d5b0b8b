import { refuse, type Convert } from "./scalars.js";

function itemsOf(value: unknown): unknown[] {
  if (typeof value === "string") return value.trim() ? value.split(",").map((item) => item.trim()) : [];
  return Array.isArray(value) || value instanceof Set ? [...value] : [value];
}

function entriesOf(value: unknown): [unknown, unknown][] {
  if (value instanceof Map) return [...value];
  if (typeof value === "string")
    return (itemsOf(value) as string[]).map((item, index) => {
      const split = item.indexOf("=");
      if (split < 1) refuse(`entry ${index + 1} is not key=value`);
      return [item.slice(0, split).trim(), item.slice(split + 1).trim()];
    });
  return Object.prototype.toString.call(value) === "[object Object]"
    ? Object.entries(value as object)
    : refuse("it has no keys and values");
}

function at<T>(part: string, index: number, convert: Convert<T>, value: unknown): T {
  try {
    return convert(value);
  } catch (cause) {
    throw new Error(`${part} ${index + 1}: ${(cause as Error).message}`, { cause });
  }
}

export const arrayOf =
  <T>(element: Convert<T>): Convert<T[]> =>
  (value) =>
    itemsOf(value).map((item, index) => at("item", index, element, item));

export const setOf =
  <T>(element: Convert<T>): Convert<Set<T>> =>
  (value) =>
    new Set(arrayOf(element)(value));

export const tupleOf =
  (...members: Convert[]): Convert<unknown[]> =>
  (value) => {
    const items = itemsOf(value);
    if (items.length > members.length) refuse(`it has more than ${members.length} items`);
    return members.map((member, index) => at("item", index, member, items[index]));
  };

export const mapOf =
  <K, V>(key: Convert<K>, element: Convert<V>): Convert<Map<K, V>> =>
  (value) =>
    new Map(
      entriesOf(value).map(([name, item], index) => [
        at("key", index, key, name),
        at("entry", index, element, item),
      ]),
    );

export const recordOf =
  <T>(element: Convert<T>): Convert<Record<string, T>> =>
  (value) =>
    Object.fromEntries(mapOf(String, element)(value));

export const joinedBy =
  (element: Convert): Convert<string> =>
  (value) =>
    arrayOf(element)(value).join(",");
