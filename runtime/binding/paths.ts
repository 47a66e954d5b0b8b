import { parsePath } from "../bean-wrapper/paths.js";

/** The steps of a path, or nothing if it is malformed. */
export function stepsOf(path: string): string[] | undefined {
  if (path === "") return [];
  try {
    return parsePath(path.startsWith("[") ? `_${path}` : `_.${path}`, Infinity)
      .slice(1)
      .map(({ name }) => name);
  } catch {
    return undefined;
  }
}

export const joinPath = (parent: string, child: string): string =>
  parent === "" || child === "" || child.startsWith("[") ? parent + child : `${parent}.${child}`;

/** `items[0].qty` as `items.qty`. */
export const withoutIndexes = (path: string): string => path.replace(/\[[^[\]]*\]/g, "");

/** Whether `*` in the pattern can stand for something that makes it the text. It never backtracks. */
export function matches(pattern: string, text: string): boolean {
  if (!pattern.includes("*")) return pattern === text;
  const [first, ...parts] = pattern.split("*") as [string, ...string[]];
  const last = parts.pop()!;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

/** Whether the path, or one that it lies within, is in the set. */
export function isWithin(paths: ReadonlySet<string>, path: string): boolean {
  if (paths.size === 0) return false;
  if (paths.has(path) || paths.has("")) return true;
  for (const { index } of path.matchAll(/[.[]/g)) if (paths.has(path.slice(0, index))) return true;
  return false;
}

/** The value at a path, or `undefined` where the way ends early. */
export function readPath(root: unknown, path: string): unknown {
  return stepsOf(path)?.reduce((owner: unknown, step) => {
    if (owner instanceof Map)
      return owner.has(step) ? owner.get(step) : [...owner].find(([key]) => String(key) === step)?.[1];
    if (owner instanceof Set) return [...owner][Number(step)];
    if (typeof owner !== "object" || owner === null) return undefined;
    return step in Object.prototype && !Object.hasOwn(owner, step) ? undefined : Reflect.get(owner, step);
  }, root);
}
