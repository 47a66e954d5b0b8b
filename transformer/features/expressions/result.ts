import { code, member, object, text } from "../../model/code.js";
import { allows, membersOf, present as presentData, type DataType } from "../../model/data-type.js";
import type { Facts } from "../../model/facts.js";
import { ANY, keyword, typeName } from "../../model/type-ref.js";
import { Fault } from "./codes.js";
import { fits, present } from "./coerce.js";
import { helper, type Context } from "./scope.js";
import type { Node } from "./syntax.js";
import {
  common,
  describe,
  isPrimitive,
  nonNull,
  NULL,
  tight,
  UNKNOWN,
  type Type,
  type Typed,
} from "./types.js";

/** The point that an expression fills. */
export interface Destination {
  readonly facts: Facts;
  /** The expression, as errors at run time show it. */
  readonly label: string;
  /** A function from one type to the other, if there is one. */
  converter(source: DataType, target: DataType): Typed["code"] | undefined;
}

export function fromData(data: DataType): Type {
  switch (data.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
      return { kind: data.kind, isEnum: data.ref.kind !== "keyword" };
    case "literal":
      return { kind: typeof data.value as "string", values: [data.value] };
    case "enum":
      return {
        ...common(
          data.members.map(([, value]): Type => ({ kind: typeof value as "string", values: [value] })),
        ),
        isEnum: true,
      } as Type;
    case "null":
    case "undefined":
      return NULL;
    case "union":
      return common(data.members.map(fromData));
    case "array":
    case "set":
    case "record":
      return { kind: data.kind === "array" ? "list" : data.kind, element: fromData(data.element) };
    case "map":
      return { kind: "map", key: fromData(data.key), element: fromData(data.element) };
    case "any":
      return UNKNOWN;
    default:
      return { kind: "object", ref: data.ref };
  }
}

function toData(type: Type): DataType {
  const rest = { ref: ANY, marks: [] };
  if (isPrimitive(type)) return { kind: type.kind, ref: keyword(type.kind), marks: [] };
  if (type.kind === "object") return { kind: "opaque", args: [], ref: type.ref, marks: [] };
  if (type.kind === "map")
    return { kind: "map", key: toData(type.key), element: toData(type.element), ...rest };
  if (type.kind === "struct")
    return { kind: "record", element: toData(common(type.fields.map(([, field]) => field))), ...rest };
  if ("element" in type)
    return { kind: type.kind === "list" ? "array" : type.kind, element: toData(type.element), ...rest };
  return { kind: "any", ...rest };
}

/** A marker such as `Integer` asks for a check that the plain type does not show. */
const isMarked = (data: DataType): boolean =>
  data.marks.some(({ name }) => name !== "Value") ||
  ("element" in data && isMarked(data.element)) ||
  (data.kind === "union" && data.members.some(isMarked));

/** The value as the point's type. */
export function convertResult(
  context: Context,
  node: Node,
  to: Destination,
  value: Typed,
  target: DataType,
  isOptional: boolean,
): Typed {
  const { type } = value;
  if (target.kind === "any") return value;
  const absent =
    isOptional || allows(target, "undefined") ? "undefined" : allows(target, "null") ? "null" : undefined;
  const convert = (one: Typed): Typed => convertPresent(context, node, to, one, presentData(target));
  if (!type.isNullable) return convert(value);
  if (!absent) return convert(present(context, value, node));
  if (type.kind === "null") return { code: absent, type };
  const isSame = isExact(context, nonNull(type), presentData(target));
  const converted = isSame
    ? value.code
    : helper("ifPresent", value.code, context.arrow(nonNull(type), convert).code);
  return {
    code:
      absent === "null" ? helper("orNull", converted) : isSame ? helper("orUndefined", converted) : converted,
    type,
  };
}

function isExact({ scope }: Context, type: Type, target: DataType): boolean {
  const wanted = fromData(target);
  const isSimple = isPrimitive(wanted) ? !wanted.isEnum && !wanted.values : wanted.kind === "object";
  return isSimple && !isMarked(target) && fits(scope, type, wanted);
}

function convertPresent(
  context: Context,
  node: Node,
  to: Destination,
  value: Typed,
  target: DataType,
): Typed {
  const { type } = value;
  const wanted = fromData(target);
  const result = (made: Typed["code"]): Typed => ({
    code: made,
    type: wanted.kind === "struct" ? UNKNOWN : wanted,
    isLoose: true,
  });
  if (isExact(context, type, target)) return value;
  const isKnown = (choice: DataType): boolean =>
    !isMarked(choice) && fromData(choice).kind !== "any" && fits(context.scope, type, fromData(choice));
  // Our types forget `readonly` and enums, so the compiler is told what was checked here.
  if (isKnown(target) || membersOf(target).some(isKnown)) return result([tight(value), " as never"]);

  const structure = target.kind === "object" ? to.facts.structures[target.key] : undefined;
  if (type.kind === "struct" && structure && !structure.classId) {
    const given = new Map(type.fields);
    const odd = type.fields.find(([name]) => !structure.fields.some((field) => field.name === name))?.[0];
    const missing = structure.fields.find(({ name, isOptional }) => !isOptional && !given.has(name))?.name;
    if (odd !== undefined || missing !== undefined) {
      const problem = `${typeName(target.ref)} ${odd === undefined ? `also needs "${missing}"` : `has no "${odd}"`}.`;
      throw new Fault("wrongResult", node, problem, "Give the map the fields of that type.");
    }
    const build = context.arrow(type, (map) => {
      const fields = structure.fields.filter(({ name }) => given.has(name));
      const entries = fields.map(({ name, type: field }) => {
        const part = { code: member(map.code, name), type: given.get(name)! };
        return [name, convertResult(context, node, to, part, field, false).code] as const;
      });
      return { code: object(entries), type, isLoose: true };
    });
    return result([helper("ifPresent", value.code, build.code), " as never"]);
  }
  const converter = to.converter(toData(type), target);
  if (converter) {
    const given = isPrimitive(type) ? value.code : code`${tight(value)} as never`;
    return result(helper("converted", converter, given, text(to.label)));
  }
  const problem = `The expression gives ${describe(type)}, which cannot be converted to ${typeName(target.ref)}.`;
  throw new Fault(
    "wrongResult",
    node,
    problem,
    "Change the expression or the declared type, or add a Converter bean.",
  );
}
