import { InvalidFormatError } from "../../../runtime/formatting/errors.js";
import { builtInMakers } from "../../../runtime/formatting/factories.js";
import { present, type DataType } from "../../model/data-type.js";
import type { ClassFacts } from "../../model/facts.js";
import type { Place, Report } from "../../model/problem.js";
import type { Scanner } from "../../scan/scanner.js";
import { describe } from "../conversion/descriptors.js";
import { FORMATTING_CODES } from "./codes.js";
import { decoratedFormats, elementOf, markedFormats, type Format } from "./formats.js";

/** The name of the runtime's function for one of our formats, or nothing once its fault is reported. */
export function checkedMaker(
  { name, attributes, place }: Format,
  field: DataType,
  report: Report,
): string | undefined {
  const type = describe(field);
  const make = builtInMakers().get(name)![type.kind];
  if (!make) {
    const wanted = name === "NumberFormat" ? "number or bigint" : "Date or number";
    const fix = `Declare it as ${wanted}, or remove the format.`;
    report({
      code: FORMATTING_CODES.wrongFieldType,
      place,
      problem: `@${name} cannot format ${type.name}.`,
      fix,
    });
    return undefined;
  }
  try {
    make(attributes);
  } catch (error) {
    if (!(error instanceof InvalidFormatError)) throw error;
    report({
      code: FORMATTING_CODES.invalidFormat,
      place,
      problem: error.message,
      fix: `Correct the options of this ${name}.`,
    });
    return undefined;
  }
  if (name === "DateTimeFormat") return type.kind === "date" ? "dateFormatter" : "epochFormatter";
  if (type.kind === "bigint") return "bigintFormatter";
  return type.kind === "integer" || type.kind === "dataSize" ? "integerFormatter" : "numberFormatter";
}

function checkType(type: DataType, decorated: readonly Format[], place: Place, report: Report): void {
  const formats = [...decorated, ...markedFormats(type, place)];
  const element = elementOf(type);
  if (element) return checkType(element, formats, place, report);
  const whole = present(type);
  if (whole.kind === "tuple") for (const member of whole.members) checkType(member, [], place, report);
  for (const format of formats) if (!format.isCustom) checkedMaker(format, type, report);
}

/** Checks every format that the scan has met, whether or not anything binds its field. */
export function checkFormats(classes: readonly ClassFacts[], { data, report }: Scanner): void {
  for (const { members, parameters } of classes.filter(({ library }) => !library)) {
    for (const { annotations, data: type, place } of parameters)
      if (type) checkType(type, decoratedFormats(annotations), place, report);
    for (const member of members.filter(({ depth }) => depth === 0)) {
      const formats = decoratedFormats(member.annotations);
      if (formats.length > 1)
        report({
          code: FORMATTING_CODES.severalFormats,
          place: formats[1]!.place,
          problem: `${member.name} has more than one format.`,
          fix: "Keep one. A date can list further patterns in fallbackPatterns.",
        });
      for (const { data: type } of member.parameters)
        if (type) checkType(type, formats, member.place, report);
    }
  }
  for (const { type, place } of Object.values(data.structures).flatMap(({ fields }) => fields))
    if (place) checkType(type, [], place, report);
}
