import type { Definer } from "../../feature.js";
import { list, pointsIn, type Code } from "../../model/code.js";
import { present, type DataType } from "../../model/data-type.js";
import type { Annotation } from "../../model/facts.js";
import type { Place } from "../../model/problem.js";
import { memo } from "../../support/collections.js";
import { describe } from "../conversion/descriptors.js";
import { formatterCode } from "../formatting/formatter-code.js";

interface Formatted {
  readonly type: DataType;
  readonly annotations: readonly Annotation[];
  readonly place: Place;
}

/** Shapes are shared and cannot hold injection points, so they name a formatter that has any by a `slot`. */
export function formatterFor(definer: Definer, field: Formatted): { code: Code; slot?: string } | undefined {
  const code = formatterCode(definer, field);
  if (code === undefined) return undefined;
  if (pointsIn(code).length === 0) return { code };
  const slots = memo(definer.application.notes, "binding formatters", () => new Map()) as Map<string, string>;
  const marks = [...present(field.type).marks, ...field.annotations].map(({ name, args }) => [name, args]);
  const key = JSON.stringify([describe(field.type).ids, marks]);
  return { code, slot: memo(slots, key, () => String(slots.size)) };
}

/** The binder's argument that fills the slots of a type and of all inside it, if there are any. */
export function formatterBeansCode(definer: Definer, root: DataType, place: Place): Code[] {
  const filled = new Map<string, Code>();
  const seen = new Set<string>();
  const visit = (field: Formatted): void => {
    const type = present(field.type);
    const parts =
      "element" in type ? [type.element] : type.kind === "union" || type.kind === "tuple" ? type.members : [];
    for (const part of parts) visit({ ...field, type: part });
    const formatter = formatterFor(definer, field);
    if (formatter?.slot) filled.set(formatter.slot, formatter.code);
    if (type.kind !== "object" || seen.has(type.key)) return;
    seen.add(type.key);
    const { fields, parameters = [] } = definer.application.facts.structures[type.key]!;
    for (const { name, type } of [...parameters, ...fields]) {
      const declared = fields.find((one) => one.name === name);
      visit({ type, annotations: declared?.annotations ?? [], place: declared?.place ?? place });
    }
  };
  visit({ type: root, annotations: [], place });
  return filled.size > 0
    ? [
        list(
          "{",
          [...filled].map(([slot, code]) => [slot, ": ", code]),
          "}",
        ),
      ]
    : [];
}
