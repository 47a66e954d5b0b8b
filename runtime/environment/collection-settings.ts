import { readText, type Reading } from "./reading.js";
import type { Setting } from "./settings.js";
import { findProperty } from "./sources.js";

/** Lets `key[0]`, `key[1]` and so on answer a list's `${key}`. The strongest source gives the whole list. */
export function orItems<T>(
  key: string,
  kind: "array" | "set",
  element: (text: string) => unknown,
  whole: Setting<T>,
): Setting<T> {
  const read = (reading: Reading): T => {
    const has = (wanted: string): number =>
      reading.sources.list.findIndex((source) => findProperty({ list: [source] }, wanted));
    const [ofItems, ofText] = [has(`${key}[0]`), has(key)];
    if (ofItems < 0 || (ofText >= 0 && ofText <= ofItems)) return whole.read(reading);
    const source = { list: [reading.sources.list[ofItems]!] };
    const items: unknown[] = [];
    for (let found; (found = findProperty(source, `${key}[${items.length}]`));) {
      reading.asked.add(found.wanted);
      items.push(readText(reading, found.text, element, false, found));
    }
    return (kind === "set" ? new Set(items) : items) as T;
  };
  return { read, neededBy: whole.neededBy };
}

/** A setting is converted once, so each bean gets its own shallow copy of a collection. */
export function ownCopy<T>(value: T): T {
  const prototype: unknown = value && Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return [...(value as unknown[])] as T;
  if (prototype === Set.prototype) return new Set(value as Set<unknown>) as T;
  if (prototype === Map.prototype) return new Map(value as Map<unknown, unknown>) as T;
  return prototype === Object.prototype ? { ...value } : value;
}
