import { imported, list, type Code } from "./code.js";
import type { Facts } from "./facts.js";
import type { TypeRef } from "./type-ref.js";

/**
 * A type as the wiring can write it, if it can do so exactly. Arrays, literals and anonymous types
 * cannot be, since a `TypeRef` forgets `readonly`, enum members and optional fields.
 */
export function typeCode(type: TypeRef, facts: Facts): Code | undefined {
  if (type.kind === "keyword") return type.name;
  const declaration = type.kind === "named" ? facts.declarations[type.id] : undefined;
  if (type.kind !== "named" || !declaration) return undefined;

  const { asType, origin, name } = declaration;
  // A member of a package's export, such as `pg.Pool`, need not be a type as well.
  const isImportable = asType && (!asType.isPackage || asType.path.length === 1);
  const isGlobal = origin === undefined && /^[\w$.]+$/.test(type.id);
  const head = isImportable ? imported(asType, name, true) : isGlobal ? type.id : undefined;
  const args = type.args.map((arg) => typeCode(arg, facts));
  if (head === undefined || args.includes(undefined)) return undefined;
  return args.length > 0 ? [head, list("<", args as Code[], ">")] : head;
}

/** A class as a value, if the wiring can import it. */
export function classCode(id: string, facts: Facts): Code | undefined {
  const declaration = facts.declarations[id];
  return declaration?.asValue && imported(declaration.asValue, declaration.name);
}
