import { imported, runtime, type Code } from "../../model/code.js";
import type { Facts } from "../../model/facts.js";
import type { Place, Report } from "../../model/problem.js";
import { classCode } from "../../model/type-code.js";
import { isKeyword, typeName, unaliased, unionMembers } from "../../model/type-ref.js";
import type { NamedType, TypeRef } from "../../model/type-ref.js";
import { EVENT_CODES } from "./codes.js";

/** The language declares these classes as an interface and a variable. */
const GLOBAL_CLASS = /^(\w*Error|Date|Map|Set|RegExp|URL|\w*Event|DOMException|Request|Response)$/;

/** The members of a union, through any aliases. */
export function alternativesOf(type: TypeRef): TypeRef[] {
  const actual = unaliased(type);
  if (actual.kind === "named" && actual.id === "Readonly") return alternativesOf(actual.args[0]!);
  return actual.kind === "union" ? unionMembers(actual).flatMap(alternativesOf) : [actual];
}

export function isClass(type: TypeRef, facts: Facts): type is NamedType {
  const declaration = type.kind === "named" ? facts.declarations[type.id] : undefined;
  if (!declaration) return false;
  return (
    declaration.kind === "class" || (declaration.origin === undefined && GLOBAL_CLASS.test(declaration.name))
  );
}

export const takesEveryEvent = (type: TypeRef): boolean => isKeyword(type, "object", "unknown", "any");

/** The class that selects events of this type, as the wiring names it. */
export function eventClass(type: TypeRef, place: Place, facts: Facts, report: Report): Code | undefined {
  if (!isClass(type, facts)) {
    report({
      code: EVENT_CODES.notAClass,
      place,
      problem: `${typeName(type)} cannot select events: it is not a class, so nothing of it is left at run time.`,
      fix: "Make it a class, or name the classes: @EventListener(A, B). A parameter of type `object` hears every event.",
    });
    return undefined;
  }
  if (!type.args.every((arg) => isKeyword(arg, "unknown", "any"))) {
    report({
      code: EVENT_CODES.erasedArguments,
      place,
      problem: `This listener hears every ${type.name}, not only ${typeName(type)}: type arguments are gone at run time.`,
      fix: `Publish and listen to a subclass of ${typeName(type)}, or write \`unknown\` for the arguments.`,
      isWarning: true,
    });
  }
  const value = classValue(type, facts);
  if (!value) {
    report({
      code: EVENT_CODES.unreachableEvent,
      place,
      problem: `The wiring cannot import the event class ${type.name}.`,
      fix: "Export it as a value, from the top level of its file.",
    });
  }
  return value;
}

/** Also reaches the classes of Prewire, of packages and of the language. */
export function classValue({ id, name }: Pick<NamedType, "id" | "name">, facts: Facts): Code | undefined {
  if (id.startsWith("prewire#")) return runtime(name, "prewire");
  const { origin, asType } = facts.declarations[id]!;
  if (origin === undefined) return classCode(id, facts) ?? `globalThis.${id}`;
  return classCode(id, facts) ?? (asType?.isPackage ? imported(asType, name) : undefined);
}
