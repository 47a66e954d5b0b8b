import { isSameType } from "../../../runtime/conversion/descriptor.js";
import type { Definer } from "../../feature.js";
import { call, runtime, valueOf, type Code } from "../../model/code.js";
import { dataCode, describe } from "../conversion/descriptors.js";
import { elementOf, formatOf, type FormattedField } from "./formats.js";
import { formatterBeansOf } from "./formatter-beans.js";

/**
 * An expression for the `Formatter` of a field, if it has one. It may hold injection points, so call
 * this in `refine`. A collection's format is for its elements: ask again with the element's type and
 * the same annotations. The caller deals with `null`, `undefined` and blank text.
 */
export function formatterCode(definer: Definer, field: FormattedField): Code | undefined {
  const { facts } = definer.application;
  const type = describe(field.type, facts);
  const format = formatOf(field);
  if (format && elementOf(field.type)) return undefined;
  if (format) {
    const maker = format.name === "NumberFormat" ? "numberFormatter" : "dateFormatter";
    return call(runtime(maker, "prewire/wiring/formatting"), dataCode(format.attributes, facts));
  }
  const own = formatterBeansOf(definer).find(
    (one) => one.role === "formatter" && isSameType(type, one.fieldType),
  );
  return (
    own &&
    valueOf({
      name: "formatter",
      via: "feature",
      place: field.place,
      request: { kind: "type", type: own.declared, qualifiers: [], absent: undefined },
    })
  );
}
