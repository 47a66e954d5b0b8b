import type { Formula, Variable } from "../support/formulas.js";
import type { Bean } from "./bean.js";
import { code, joined, text, type Code } from "./code.js";

/** One question that start-up answers, such as whether a profile is active. */
export interface Atom extends Variable {
  readonly text: string;
  readonly code: Code;
}

/** When a bean exists. Most always do, and have `true`. */
export type Condition = Formula<Atom>;

function print(condition: Condition, leaf: (atom: Atom) => Code, and: string, or: string): Code {
  if (typeof condition === "boolean") return String(condition);
  if (condition.op === "atom") return leaf(condition.atom);
  const tight = (part: Condition): Code =>
    typeof part === "object" && "parts" in part
      ? ["(", print(part, leaf, and, or), ")"]
      : print(part, leaf, and, or);
  return condition.op === "not"
    ? ["!", tight(condition.part)]
    : joined(condition.parts.map(tight), condition.op === "all" ? and : or);
}

export const conditionCode = (condition: Condition): Code =>
  print(condition, (atom) => atom.code, " && ", " || ");

/** `eu & !prod`. */
export function conditionText(condition: Condition): string {
  const flatten = (part: Code): string =>
    typeof part === "string" ? part : (part as readonly Code[]).map(flatten).join("");
  return flatten(print(condition, (atom) => atom.text, " & ", " | "));
}

/** A statement that runs only where the bean exists. Profiles and conditions decide that at start-up. */
export const ifActive = ({ condition }: Bean, statement: Code): Code =>
  condition === true ? statement : code`if (${conditionCode(condition)}) ${statement}`;

/** The bean's name where it exists, and `false` where it does not. */
export function activeName({ condition, name }: Bean): Code {
  if (condition === true) return text(name);
  const test = conditionCode(condition);
  return code`${condition !== false && condition.op === "any" ? ["(", test, ")"] : test} && ${text(name)}`;
}
