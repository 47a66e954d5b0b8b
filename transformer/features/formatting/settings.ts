import { annotation } from "../../model/annotations.js";
import { present, type DataType, type Structure } from "../../model/data-type.js";
import type { Annotation, ClassFacts } from "../../model/facts.js";
import type { Place } from "../../model/problem.js";
import type { Scanner } from "../../scan/scanner.js";
import { FORMATTING_CODES } from "./codes.js";
import { elementOf, formatOf } from "./formats.js";

/** Settings have no locale and are read by conversion alone, so a format on one would do nothing. */
export function refuseFormattedSettings(classes: readonly ClassFacts[], { data, report }: Scanner): void {
  const seen = new Set<Structure>();
  const nested: DataType[] = [];
  const reported = new Set<string>();

  const check = (
    type: DataType,
    annotations: readonly Annotation[],
    place: Place,
    isWarning: boolean,
  ): void => {
    const format = formatOf({ type, annotations, place });
    const element = elementOf(type);
    if (!format) return element ? check(element, [], place, isWarning) : void nested.push(type);
    const key = JSON.stringify(format.place);
    if (reported.has(key)) return;
    reported.add(key);
    report({
      code: FORMATTING_CODES.onSetting,
      isWarning,
      place: format.place,
      problem: `@${format.name} has no effect on a setting, which is read by conversion and has no locale.`,
      fix: "Remove the format and write the setting as a plain number or an ISO date, or add a Converter bean.",
    });
  };
  const checkFields = (whole: DataType | undefined, isWarning: boolean): void => {
    const type = whole && present(whole);
    const structure = type?.kind === "object" ? data.structures[type.key] : undefined;
    if (!structure || seen.has(structure)) return;
    seen.add(structure);
    for (const field of structure.fields)
      if (field.place) check(field.type, field.annotations, field.place, isWarning);
  };

  for (const owner of classes.filter(({ library }) => !library)) {
    if (annotation(owner, "ConfigurationProperties")) checkFields(owner.data, false);
    for (const member of owner.members)
      if (annotation(member, "ConfigurationProperties")) checkFields(member.product?.data, false);
    const points = owner.members.flatMap(({ annotations, parameters }) =>
      parameters.map((one) => ({ ...one, annotations: [...annotations, ...one.annotations] })),
    );
    for (const point of [...owner.parameters, ...points]) {
      const type = point.data;
      if (type && (annotation(point, "Value") || present(type).marks.some(({ name }) => name === "Value")))
        check(type, point.annotations, point.place, false);
    }
  }
  // A nested type may also serve a form, where its formats do count.
  for (const type of nested) checkFields(type, true);
}
