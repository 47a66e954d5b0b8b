import type { DataType } from "../../model/data-type.js";
import type { Facts, MemberFacts } from "../../model/facts.js";
import { awaited, isKeyword, isNamed, unaliased, unionMembers } from "../../model/type-ref.js";

/** Whether a result may hold what `JSON.stringify` would lose or refuse. */
export function hasCollections(result: DataType | undefined, { structures }: Facts): boolean {
  const seen = new Set<string>();
  const pending = result ? [result] : [];
  for (let type; (type = pending.pop());) {
    if (["map", "set", "bigint", "any"].includes(type.kind)) return true;
    if ("element" in type) pending.push(type.element);
    else if (type.kind === "union" || type.kind === "tuple") pending.push(...type.members);
    else if (type.kind === "opaque") pending.push(...type.args);
    else if (type.kind === "object" && !seen.has(type.key)) {
      seen.add(type.key);
      pending.push(...structures[type.key]!.fields.map((field) => field.type));
    }
  }
  return false;
}

export const returnsProblem = ({ result }: MemberFacts): boolean =>
  isNamed(unaliased(awaited(result).type), "prewire#ProblemDetail");

/** Its code may go on after it has returned: in a promise, or in a response's stream. */
export const mayGoOn = ({ result }: MemberFacts): boolean =>
  awaited(result).isAsync ||
  unionMembers(unaliased(result)).some(
    (type) => isNamed(type, "Response") || isKeyword(type, "any", "unknown"),
  );
