import type { Absent, QualifierValue, TypeRequest } from "../model/bean.js";
import type { ParameterFacts } from "../model/facts.js";
import { CODES, type Problem } from "../model/problem.js";
import {
  collectionOf,
  isKeyword,
  isNamed,
  isPrimitive,
  typeName,
  unionMembers,
  withoutNullish,
} from "../model/type-ref.js";
import type { NamedType, TypeRef } from "../model/type-ref.js";
import { uniqueBy } from "../support/collections.js";

/** Reads what a parameter's type asks for, or says why it names no bean. */
export function readRequest(
  parameter: ParameterFacts,
  written: readonly QualifierValue[],
  isOptional: boolean,
): TypeRequest | Problem {
  const qualifiers = [...written];
  const refuse = (reason: string, fix: string): Problem => ({
    code: CODES.vagueInjectionType,
    place: parameter.place,
    problem: `${parameter.name || "This parameter"} cannot be injected: ${reason}.`,
    fix,
  });
  let isReadable = true;
  const unwrap = (outer: TypeRef): { type: TypeRef; absent: Absent } => {
    const type = withoutNullish(outer);
    const has = (name: string): boolean => unionMembers(outer).some((member) => isKeyword(member, name));
    const absent = has("undefined") ? "undefined" : has("null") ? "null" : undefined;
    if (!isNamed(type, "prewire#Qualified", "Readonly")) return { type, absent };
    if (type.id !== "Readonly") {
      const qualifier = qualifierIn(type);
      if (qualifier) qualifiers.push(qualifier);
      else isReadable = false;
    }
    const inner = unwrap(type.args[0]!);
    return { type: inner.type, absent: absent ?? inner.absent };
  };

  const outer = unwrap(parameter.type);
  const provided = isNamed(outer.type, "prewire#Provider") ? unwrap(outer.type.args[0]!) : undefined;
  const whole = (provided ?? outer).type;
  const collection = collectionOf(whole);
  const element = collection ? unwrap(collection.element).type : whole;
  const absent = isOptional ? "undefined" : outer.absent;

  if (!isReadable)
    return refuse(
      "its qualifier is not a constant",
      "Give Qualified a string literal or `typeof` a qualifier, and write attributes in place as literals.",
    );
  if (isNamed(element, "prewire#Provider"))
    return refuse(
      `a Provider cannot stand inside ${collection ? "a collection" : "another"}`,
      `Ask for Provider<${typeName(element.args[0]!)}${collection ? "[]" : ""}>.`,
    );
  if (element.kind === "unresolved")
    return refuse(
      `the build cannot find its type ${element.text}`,
      "Import or declare the type, or install its package's types.",
    );
  if (isKeyword(element, "any", "unknown", "never", "object"))
    return refuse(
      `the type ${typeName(whole)} names no bean`,
      "Declare the class or interface that it needs.",
    );
  // A choice of plain values with a default, such as `mode: "fast" | "safe" = "safe"`, is simply left alone.
  if (element.kind === "union" && !(absent && isPrimitive(element)))
    return refuse(
      `its type ${typeName(element)} is a union`,
      "Ask for one of the types or for an interface that they share, or name the union with an alias that a @Bean returns.",
    );

  const type = collection && element !== collection.element ? collection.with(element) : whole;
  const unique = uniqueBy(qualifiers, (qualifier) => JSON.stringify(qualifier));
  return {
    kind: "type",
    type,
    qualifiers: unique,
    absent,
    ...(provided && { provider: { absent: provided.absent } }),
  };
}

function qualifierIn({ args: [, which, given] }: NamedType): QualifierValue | undefined {
  if (which?.kind === "literal") return { name: "Qualifier", attributes: { value: which.value } };
  if (which?.kind !== "named") return undefined;
  // `typeof Offline` is a CustomQualifier<Name>, or with attributes a Marker<_, _, [Name]>.
  const carrier = which.args.at(-1);
  const name = carrier?.kind === "tuple" ? carrier.members[0] : carrier;
  const fields =
    given?.kind === "object"
      ? given.fields
      : !given || isNamed(given, "prewire#QualifierAttributes")
        ? []
        : [["value", given] as const];
  const entries = fields.flatMap(([key, value]) =>
    value.kind === "literal" ? [[key, value.value] as const] : [],
  );
  return name?.kind === "literal" && entries.length === fields.length
    ? { name: String(name.value), attributes: Object.fromEntries(entries) }
    : undefined;
}
