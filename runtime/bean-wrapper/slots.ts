import {
  ANY_TYPE,
  builtInType,
  type DescribedProperty,
  type TypeDescriptor,
} from "../conversion/descriptor.js";
import { emptyCollection } from "../conversion/empty-collection.js";
import type { PropertyFault } from "./errors.js";
import { quotePath, type PathStep } from "./paths.js";

export type Fail = (code: PropertyFault, reason: string, cause?: unknown) => never;

/** A step of a path that the declared type allows. */
export interface Slot {
  readonly owner: TypeDescriptor;
  /** A property's name, an index, or a converted key. */
  readonly key: unknown;
  readonly type: TypeDescriptor;
  readonly access: DescribedProperty["access"];
}

export const isList = ({ kind }: TypeDescriptor): boolean =>
  kind === "array" || kind === "tuple" || kind === "set";

export function slotFor(
  owner: TypeDescriptor,
  { kind, name }: PathStep,
  convert: (key: string, type: TypeDescriptor) => unknown,
  fail: Fail,
): Slot {
  const hasKeys =
    isList(owner) || owner.kind === "map" || owner.kind === "record" || owner.kind === "properties";
  if (kind === "property") {
    const property = owner.properties?.().find((one) => one.name === name);
    if (property) return { owner, key: name, type: property.type, access: property.access };
    return fail(
      "unknownProperty",
      `${owner.name} has no property ${quotePath(name)}${hasKeys ? ". Write a key in brackets" : ""}`,
    );
  }
  if (!hasKeys) fail("invalidPath", `${owner.name} is not a list or a map, so it takes no key`);
  const element = owner.element ?? (owner.kind === "properties" ? builtInType("string") : ANY_TYPE);
  if (!isList(owner))
    return { owner, key: owner.key ? convert(name, owner.key) : name, type: element, access: "mutable" };
  if (!/^\+?\d+$/.test(name)) fail("invalidPath", "an index must be a whole number from 0");
  const index = Number(name);
  const type = owner.members ? owner.members[index] : element;
  if (!type) return fail("indexOutOfBounds", `${owner.name} has only ${owner.members!.length} items`);
  return { owner, key: index, type, access: owner.kind === "set" ? "readonly" : "mutable" };
}

type Fields = Record<string, unknown>;

export const sizeOf = (list: unknown): number =>
  list instanceof Set ? list.size : (list as unknown[]).length;

export function read(holder: unknown, { owner, key }: Slot): unknown {
  if (owner.kind === "map") return (holder as Map<unknown, unknown>).get(key);
  if (owner.kind === "set") return [...(holder as Set<unknown>)][key as number];
  // A key such as "constructor" must not find what every object inherits.
  const isThere = owner.kind === "object" || Object.hasOwn(holder as object, key as string);
  return isThere ? (holder as Fields)[key as string] : undefined;
}

export function write(holder: unknown, { owner, key }: Slot, value: unknown): void {
  if (owner.kind === "map") (holder as Map<unknown, unknown>).set(key, value);
  else if (key !== "__proto__") (holder as Fields)[key as string] = value;
  else Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
}

/** An empty value of the type, if it has one. */
export function emptyOf(type: TypeDescriptor): unknown {
  switch (type.kind) {
    case "tuple":
      return [];
    case "string":
    case "trimmed":
      return "";
    default:
      return emptyCollection(type.kind) ?? type.create?.();
  }
}
