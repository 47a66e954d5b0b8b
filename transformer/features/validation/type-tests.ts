import { call, text, type Code } from "../../model/code.js";
import { membersOf, type DataType } from "../../model/data-type.js";
import type { Facts } from "../../model/facts.js";
import { isNamed, typeName, unaliased } from "../../model/type-ref.js";
import { helper } from "./catalog.js";

const isInteger = ({ marks }: DataType): boolean => marks.some(({ name }) => name === "Integer");
const literal = (value: string | number | boolean): string =>
  typeof value === "string" ? text(value) : String(value);

/** The condition under which `value` is of this kind, its parts aside. `whole` is the union that it is in. */
export function typeTest(type: DataType, whole: DataType, value: string): Code {
  switch (type.kind) {
    case "string":
    case "boolean":
    case "bigint":
      return `typeof ${value} === "${type.kind}"`;
    case "number":
      return `typeof ${value} === "number" && Number.${isInteger(type) || isInteger(whole) ? "isSafeInteger" : "isFinite"}(${value})`;
    case "literal":
      return `${value} === ${literal(type.value)}`;
    case "enum":
      return (
        type.members.map(([, member]) => `${value} === ${literal(member)}`).join(" || ") ||
        `typeof ${value} === "number"`
      );
    case "array":
      return call(helper("isList"), value);
    case "tuple": {
      const fixed = type.members.filter((_, index) => index !== type.restAt);
      const least =
        fixed.findLastIndex((member) => !membersOf(member).some(({ kind }) => kind === "undefined")) + 1;
      const most = type.restAt === undefined ? ` && ${value}.length <= ${fixed.length}` : "";
      return [call(helper("isList"), value), ` && ${value}.length >= ${least}${most}`];
    }
    case "set":
    case "map":
      return `${value} instanceof ${type.kind === "set" ? "Set" : "Map"}`;
    case "record":
    case "object":
      return call(helper(type.kind === "record" ? "isRecord" : "isObject"), value);
    case "opaque": {
      const { ref } = type;
      if (unaliased(ref).kind === "function") return `typeof ${value} === "function"`;
      if (ref.kind === "named" && /^\w+$/.test(ref.id))
        return ref.id === "Date"
          ? call(helper("isDate"), value)
          : call(helper("isGlobalInstance"), value, text(ref.id));
      return ref.kind === "keyword" && ref.name === "symbol"
        ? `typeof ${value} === "symbol"`
        : `Object(${value}) === ${value}`;
    }
    default:
      return `${value} !== undefined && ${value} !== null`;
  }
}

export function expectedName(type: DataType): string {
  const members = membersOf(type).filter(({ kind }) => kind !== "undefined");
  const nameOf = (member: DataType): string => {
    if (member.kind === "number" && (isInteger(member) || isInteger(type))) return "integer";
    if (member.kind === "enum") return member.members.map(([, value]) => literal(value)).join(" | ");
    if (member.kind === "object" || member.kind === "record") return "object";
    return member.kind === "array" ? "array" : isNamed(member.ref, "Date") ? "Date" : typeName(member.ref);
  };
  return [...new Set(members.map(nameOf))].join(" | ") || "undefined";
}

/** A field that has a literal of its own in each of these object types. */
export function discriminantOf(
  facts: Facts,
  members: readonly DataType[],
): { name: string; values: string[] } | undefined {
  const fields = members.map((member) =>
    member.kind === "object" ? facts.structures[member.key]!.fields : [],
  );
  const valueOf = (type: DataType | undefined): string | undefined => {
    if (type?.kind === "enum" && type.members.length === 1) return literal(type.members[0]![1]);
    return type?.kind === "literal" ? literal(type.value) : undefined;
  };
  for (const { name } of fields[0] ?? []) {
    const values = fields.flatMap((all) => valueOf(all.find((field) => field.name === name)?.type) ?? []);
    if (new Set(values).size === members.length) return { name, values };
  }
  return undefined;
}
