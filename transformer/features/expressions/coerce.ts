import { array, text, type Code } from "../../model/code.js";
import { typeKey } from "../../model/type-ref.js";
import { quote } from "../../support/words.js";
import { Fault } from "./codes.js";
import { helper, type Context, type Scope } from "./scope.js";
import type { Node } from "./syntax.js";
import { describe, isPrimitive, nonNull, tight, type Type, type Typed } from "./types.js";

const CHECKS: Partial<Record<Type["kind"], string>> = {
  string: "asString",
  number: "asNumber",
  boolean: "asBoolean",
};

/** Whether every value of `source` is one of `target`. */
export function fits(scope: Scope, source: Type, target: Type): boolean {
  if (target.kind === "any") return true;
  if (source.isNullable && !target.isNullable) return false;
  if (source.kind === "null") return true;
  if (isPrimitive(source) && isPrimitive(target))
    return (
      source.kind === target.kind &&
      (!target.values || (source.values?.every((value) => target.values!.includes(value)) ?? false))
    );
  if (source.kind === "struct" && target.kind === "record")
    return source.fields.every(([, type]) => fits(scope, type, target.element));
  if (source.kind === "object" && target.kind === "object")
    return [typeKey(source.ref), ...(scope.members(source.ref)?.supertypes ?? [])].includes(
      typeKey(target.ref),
    );
  if (source.kind === "map" && target.kind === "map" && !fits(scope, source.key, target.key)) return false;
  return (
    source.kind === target.kind &&
    "element" in source &&
    "element" in target &&
    fits(scope, source.element, target.element)
  );
}

/** The value, checked for null when it runs if its type allows one. */
export function present(context: Context, value: Typed, node: Node): Typed {
  const source = context.sourceOf(node);
  if (value.type.kind === "null")
    throw new Fault("wrongType", node, `${quote(source)} is always null.`, "Give it a value.");
  if (!value.type.isNullable) return value;
  return { code: helper("present", value.code, text(source)), type: nonNull(value.type) };
}

/** The value as an operand or argument of this type. Nothing is converted. */
export function coerce(context: Context, value: Typed, target: Type, node: Node): Typed {
  const { type } = value;
  const cast = (typed: Typed): Typed => ({ code: [tight(typed), " as never"], type: target, isLoose: true });
  const isPlain = isPrimitive(target) && !target.isEnum && !target.values;
  if (fits(context.scope, type, target)) {
    const isExact = target.kind === "any" || (!type.isNullable && (isPlain || target.kind === "object"));
    return isExact ? value : cast(value);
  }
  if (type.isNullable && target.isNullable)
    return cast({
      code: helper(
        "ifPresent",
        value.code,
        context.arrow(nonNull(type), (one) => coerce(context, one, nonNull(target), node)).code,
      ),
      type: target,
    });
  const check = CHECKS[target.kind];
  if (
    isPrimitive(target) &&
    target.values &&
    (type.kind === "any" || (type.kind === target.kind && !type.values))
  ) {
    const choices = target.values.map((choice): Code =>
      typeof choice === "string" ? text(choice) : String(choice),
    );
    return cast({ code: helper("oneOf", value.code, array(choices)), type: target });
  }
  if (type.kind === "any" && check) {
    const checked = { code: helper(check, value.code), type: nonNull(target) };
    return isPlain ? checked : cast(checked);
  }
  if (type.isNullable && type.kind !== "any")
    return coerce(context, present(context, value, node), target, node);
  const wanted =
    isPrimitive(target) && target.values
      ? target.values.map((one) => JSON.stringify(one)).join(" | ")
      : describe(target);
  const problem = `${quote(context.sourceOf(node))} has the type ${describe(type)}, where ${wanted} is needed.`;
  throw new Fault(
    "wrongType",
    node,
    problem,
    "Operands and arguments are not converted. Give one of that type.",
  );
}

export const operand = (context: Context, node: Node, type: Type): Typed =>
  coerce(context, context.value(node, type), type, node);
