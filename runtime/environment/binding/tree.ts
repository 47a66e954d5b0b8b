import { MAX_NESTING } from "../limits.js";
import type { PropertyLookup } from "../property-source.js";

/** A source's keys, split at dots and brackets, or at underscores where they are variables. */
export interface KeyNode {
  readonly source: PropertyLookup;
  readonly isVariable: boolean;
  /** The key that ends here. */
  key?: string;
  children?: Map<string, KeyNode>;
  /** The children by their loose names, made when first needed. */
  loose?: Map<string, KeyNode[]>;
  /** A binding has taken the key. */
  isUsed?: boolean;
}

/** The same for `max-size`, `maxSize` and `max_size`. */
export const looseName = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();

export const segmentsOf = (key: string): string[] =>
  Array.from(key.matchAll(/\[([^[\]]*)\]|[^.[]+/g), ([all, inner]) => inner ?? all);

/** The roots of a source's keys: a source of variables may hold dotted keys as well. */
export function treesOf(source: PropertyLookup): KeyNode[] {
  const [dotted, variables] = [false, true].map((isVariable): KeyNode => ({ source, isVariable })) as [
    KeyNode,
    KeyNode,
  ];
  for (const key of source.getPropertyNames?.() ?? []) {
    if (source.getProperty(key) == null) continue;
    const isVariable = !!source.isVariables && !/[.[]/.test(key);
    const segments = isVariable ? key.toLowerCase().split("_").filter(Boolean) : segmentsOf(key);
    let node = isVariable ? variables : dotted;
    // No binding goes deeper, and it refuses a key that does.
    for (const segment of segments.slice(0, MAX_NESTING + 2)) {
      const children = (node.children ??= new Map());
      if (!children.has(segment)) children.set(segment, { source, isVariable });
      node = children.get(segment)!;
    }
    node.key = key;
  }
  return [dotted, variables];
}

/** The nodes that spell a name in any case. A variable's name may take several of its segments. */
export function looseChildren(node: KeyNode, name: string): KeyNode[] {
  const wanted = looseName(name);
  if (!node.children) return [];
  if (node.isVariable) {
    return Array.from(wanted, (_, index) => index + 1).flatMap((length) => {
      const child = node.children!.get(wanted.slice(0, length));
      return !child ? [] : length === wanted.length ? [child] : looseChildren(child, wanted.slice(length));
    });
  }
  if (!node.loose) {
    node.loose = new Map();
    for (const [segment, child] of node.children)
      node.loose.set(looseName(segment), [child, ...(node.loose.get(looseName(segment)) ?? [])]);
  }
  return node.loose.get(wanted) ?? [];
}

/** Every node below this one at which a key ends, with the segments that lead to it. */
export function leavesOf(
  node: KeyNode,
  path: string[] = [],
  found: [string[], KeyNode][] = [],
): [string[], KeyNode][] {
  for (const [segment, child] of node.children ?? []) {
    if (child.key !== undefined) found.push([[...path, segment], child]);
    if (child.children) leavesOf(child, [...path, segment], found);
  }
  return found;
}
