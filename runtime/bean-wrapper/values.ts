import type { ConversionService } from "../conversion/contracts.js";
import type { TypeDescriptor } from "../conversion/descriptor.js";
import { ConversionError } from "../conversion/errors.js";
import type { Fail } from "./slots.js";

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value));

const holdsBeans = (type: TypeDescriptor): boolean =>
  !!type.properties || [type.element ?? [], type.members ?? []].flat().some(holdsBeans);

/** Converts a value for a property. Of a plain object, only what the type declares is taken. */
export function convertValue(
  whole: unknown,
  wanted: TypeDescriptor,
  service: ConversionService,
  maxDepth: number,
  fail: Fail,
): unknown {
  function convert(value: unknown, type: TypeDescriptor, depth: number): unknown {
    if (depth > maxDepth) fail("tooDeep", `the value is nested more than ${maxDepth} deep`);
    if (
      type.kind === "any" ||
      (value === null ? type.allowsNull : value === undefined && type.allowsUndefined)
    )
      return value;
    if (value == null) {
      if (!type.allowsNull && !type.allowsUndefined) fail("typeMismatch", `${type.name} needs a value`);
      return type.allowsNull ? null : undefined;
    }
    if (typeof value !== "object" || !holdsBeans(type)) return service.convert(value, type);
    const inner = (item: unknown, itemType = type.element!): unknown => convert(item, itemType, depth + 1);
    const isItems = Array.isArray(value) || value instanceof Set;
    if (isItems && (type.kind === "array" || type.kind === "set")) {
      const items = [...value].map((item) => inner(item));
      return type.kind === "set" ? new Set(items) : items;
    }
    if (Array.isArray(value) && type.kind === "tuple" && value.length <= type.members!.length)
      return type.members!.map((member, index) => inner(value[index], member));
    if ((value instanceof Map || isPlain(value)) && (type.kind === "map" || type.kind === "record")) {
      const entries = (value instanceof Map ? [...value] : Object.entries(value)).map(
        ([key, item]) => [type.key ? inner(key, type.key) : key, inner(item)] as const,
      );
      return type.kind === "map" ? new Map(entries) : Object.fromEntries(entries);
    }
    if (!type.properties) return service.convert(value, type);
    if (isPlain(value) && type.create) {
      const bean = type.create() as Record<string, unknown>;
      for (const { name, type: declared, access } of type.properties())
        if (access !== "getter" && name !== "__proto__" && Object.hasOwn(value, name))
          bean[name] = inner(value[name], declared);
      return bean;
    }
    // An interface cannot be tested, so an object of any class may stand for it.
    const isInstance = type.type
      ? value instanceof (type.type as new () => object)
      : !isPlain(value) && Object.prototype.toString.call(value) === "[object Object]";
    return isInstance ? value : service.convert(value, type);
  }
  try {
    return convert(whole, wanted, 0);
  } catch (cause) {
    if (!(cause instanceof ConversionError)) throw cause;
    return fail(
      "typeMismatch",
      `the value cannot be converted to ${cause.targetType.name}: ${cause.reason}`,
      cause,
    );
  }
}
