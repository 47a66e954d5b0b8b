import type * as builtIns from "./built-ins.js";
import type { Constants } from "./choices.js";
import { ANY_TYPE, builtInType, isSubtype, type TypeDescriptor } from "./descriptor.js";

export type BuiltIn = keyof typeof builtIns;

/** The build makes code of a conversion and the service a function, so both follow one set of rules. */
export interface Assembler<Made> {
  named(name: BuiltIn): Made;
  call(name: BuiltIn, ...args: Made[]): Made;
  constant(value: Constants | boolean | null | undefined): Made;
  /** A conversion that beats the built-in one. It may give nothing for a value. */
  custom(source: TypeDescriptor, target: TypeDescriptor): Made | undefined;
}

type Kind = TypeDescriptor["kind"];

const TEXTS: readonly Kind[] = ["string", "trimmed"];
const NUMBERS: readonly Kind[] = ["number", "integer", "duration", "dataSize"];
const LISTS: readonly Kind[] = ["array", "set", "tuple"];
const TABLES: readonly Kind[] = ["map", "record", "properties"];
const PRINTABLE: readonly Kind[] = ["date", "url", "regexp", "locale", "bytes"];

/** For each target: its converter, and what that takes beside text and the target's own kind. */
const SCALARS: Partial<Record<Kind, readonly [BuiltIn, ...Kind[]]>> = {
  string: ["toText", ...NUMBERS, "bigint", "boolean"],
  trimmed: ["toTrimmed", ...NUMBERS, "bigint", "boolean"],
  number: ["toNumber", ...NUMBERS, "bigint", "enum"],
  integer: ["toInteger", ...NUMBERS, "bigint", "enum"],
  bigint: ["toBigInt", ...NUMBERS],
  duration: ["toDuration", "number", "integer"],
  dataSize: ["toDataSize", "number", "integer"],
  boolean: ["toBoolean"],
  date: ["toDate", "number", "integer"],
  url: ["toUrl"],
  regexp: ["toRegExp"],
  locale: ["toLocale"],
  bytes: ["toBytes"],
  properties: ["toProperties", ...TABLES],
};

const isNullable = (type: TypeDescriptor): boolean => Boolean(type.allowsNull || type.allowsUndefined);

const holdsBlank = (type: TypeDescriptor): boolean =>
  [...TEXTS, ...LISTS, ...TABLES, "bytes", "any"].includes(type.kind) ||
  (type.constants?.some(([name]) => !name.trim()) ?? false) ||
  (type.members?.some(holdsBlank) ?? false);

/** The conversion between two types, if there is one. */
export function assemble<Made>(
  source: TypeDescriptor,
  target: TypeDescriptor,
  make: Assembler<Made>,
): Made | undefined {
  const custom = make.custom(source, target);
  const convert = custom ?? builtIn(source, target, make);
  if (convert === undefined || target.kind === "any") return convert;
  if (!isNullable(target)) return custom || isNullable(source) ? make.call("required", convert) : convert;
  const nothing = make.constant(target.allowsUndefined ? undefined : null);
  const lenient = make.call(
    "orNothing",
    convert,
    nothing,
    ...(holdsBlank(target) ? [make.constant(true)] : []),
  );
  const keepsNull = target.allowsNull && target.allowsUndefined && !TEXTS.includes(source.kind);
  return keepsNull ? make.call("keepingNull", lenient) : lenient;
}

function builtIn<Made>(
  source: TypeDescriptor,
  target: TypeDescriptor,
  make: Assembler<Made>,
): Made | undefined {
  const composed = (name: BuiltIn, ...pairs: [TypeDescriptor, TypeDescriptor][]): Made | undefined => {
    const parts = pairs.map(([from, to]) => assemble(from, to, make));
    return parts.includes(undefined) ? undefined : make.call(name, ...(parts as Made[]));
  };
  const text = builtInType("string");
  const isText = TEXTS.includes(source.kind);
  const isOpen = source.kind === "any" || source.kind === "union";
  const element = source.element ?? (isText || source.kind === "properties" ? text : ANY_TYPE);

  if (target.kind === "any") return make.named("unchanged");
  if (source.kind === "union" && source.members!.some((member) => !assemble(member, target, make)))
    return undefined;
  if (source.kind === "union" && isSubtype(source, target)) return make.named("unchanged");
  switch (target.kind) {
    case "object":
      return isSubtype(source, target) ? make.named("unchanged") : undefined;
    case "union": {
      if (!isText && target.members!.some((member) => member.kind !== "enum" && isSubtype(source, member)))
        return make.named("unchanged");
      const parts = target
        .members!.map((member) => assemble(source, member, make))
        .filter((part) => part !== undefined);
      return parts.length > 1 ? make.call("firstOf", ...parts) : parts[0];
    }
    case "enum": {
      if (source.kind === "enum" && isSubtype(source, target)) return make.named("unchanged");
      if (!isText && !isOpen && ![...NUMBERS, "boolean", "enum"].includes(source.kind)) return undefined;
      const choice = make.call("oneOf", make.constant(target.constants));
      return source.kind === "enum"
        ? make.call("chained", make.call("nameIn", make.constant(source.constants)), choice)
        : choice;
    }
    case "array":
    case "set":
    case "tuple": {
      const item = isText || isOpen || LISTS.includes(source.kind) ? element : source;
      return target.kind === "tuple"
        ? composed(
            "tupleOf",
            ...target.members!.map((to, index): [TypeDescriptor, TypeDescriptor] => [
              (source.kind === "tuple" && source.members![index]) || item,
              to,
            ]),
          )
        : composed(target.kind === "set" ? "setOf" : "arrayOf", [item, target.element!]);
    }
    case "map":
    case "record":
      if (!isText && !isOpen && !TABLES.includes(source.kind)) return undefined;
      return target.kind === "map"
        ? composed(
            "mapOf",
            [source.key ?? (isOpen ? ANY_TYPE : text), target.key!],
            [element, target.element!],
          )
        : composed("recordOf", [element, target.element!]);
  }
  if (TEXTS.includes(target.kind)) {
    if (LISTS.includes(source.kind)) return composed("joinedBy", [element, target]);
    if (PRINTABLE.includes(source.kind) || (isOpen && target.kind === "string"))
      return make.named("printValue");
    // A string enum is its value everywhere in JavaScript, while a numeric one means nothing without its name.
    if (source.kind === "enum")
      return source.constants!.every(([, value]) => typeof value === "string")
        ? make.named("toText")
        : make.call("nameIn", make.constant(source.constants));
  }
  const [name, ...sources] = SCALARS[target.kind]!;
  return isText || isOpen || source.kind === target.kind || sources.includes(source.kind)
    ? make.named(name)
    : undefined;
}
