import { isSameType, isSubtype } from "../../../runtime/conversion/descriptor.js";
import { byCloseness } from "../../../runtime/conversion/service.js";
import type { Definer } from "../../feature.js";
import { call, valueOf, type Code } from "../../model/code.js";
import type { Place } from "../../model/problem.js";
import { dataCode, describe, type Described } from "../conversion/descriptors.js";
import { checkedMaker } from "./check.js";
import { FORMATTING_CODES } from "./codes.js";
import { elementOf, formatOf, type Format, type FormattedField } from "./formats.js";
import { formatterBeansOf, type FormatterBean } from "./formatter-beans.js";
import { formattingRuntime, serviceOf } from "./service.js";

/** The build cannot see what a registrar adds, so fields of these kinds ask the running service. */
const OPEN_TO_REGISTRARS: readonly Described["kind"][] = ["number", "bigint", "date", "enum"];

/**
 * An expression for the `Formatter` of a field, if it has one. It may hold injection points, so call
 * this in `refine`. A collection's format is for its elements: ask again with the element's type and
 * the same annotations. The caller deals with `null`, `undefined` and blank text.
 */
export function formatterCode(definer: Definer, field: FormattedField): Code | undefined {
  const { facts } = definer.application;
  const type = describe(field.type, facts);
  const format = formatOf(field);
  if (!format) return byType(definer, type, field.place);
  if (elementOf(field.type)) return undefined;
  if (format.isCustom) return byAnnotation(definer, type, format);
  const maker = checkedMaker(format, field.type, definer.report);
  return maker && call(formattingRuntime(maker), dataCode(format.attributes, facts));
}

/** By type, so that `@Primary` decides among several, and a tie is the usual error. */
const injected = ({ declared }: FormatterBean, place: Place): Code =>
  valueOf({
    name: "formatter",
    via: "feature",
    place,
    request: { kind: "type", type: declared, qualifiers: [], absent: undefined },
  });

const viaService = (definer: Definer, ...args: object[]): Code =>
  call(
    formattingRuntime("formatterVia"),
    serviceOf(definer),
    ...args.map((arg) => dataCode(arg, definer.application.facts)),
  );

const hasRegistrar = (definer: Definer): boolean =>
  formatterBeansOf(definer).some(({ role }) => role === "registrar");

function byType(definer: Definer, type: Described, place: Place): Code | undefined {
  const fitting = formatterBeansOf(definer)
    .filter(
      ({ role, fieldType }) => role !== "factory" && role !== "registrar" && isSameType(type, fieldType),
    )
    .map((one) => ({ ...one, source: one.fieldType, target: one.fieldType }));
  const [best] = byCloseness(fitting, type, type);
  if (best?.role === "formatter" && best.bean.condition === true) return injected(best, place);
  return best || (hasRegistrar(definer) && OPEN_TO_REGISTRARS.includes(type.kind))
    ? viaService(definer, type)
    : undefined;
}

function byAnnotation(
  definer: Definer,
  type: Described,
  { name, attributes, place }: Format,
): Code | undefined {
  const factories = formatterBeansOf(definer).filter(({ annotation }) => annotation === name);
  const factory = factories.find(({ fieldType }) => isSubtype(type, fieldType));
  if (factory) {
    const args = [{ name, attributes }, type].map((arg) => dataCode(arg, definer.application.facts));
    return call(formattingRuntime("formatterFrom"), injected(factory, place), ...args);
  }
  if (factories[0])
    definer.report({
      code: FORMATTING_CODES.wrongFieldType,
      place,
      problem: `@${name} cannot format ${type.name}: ${factories[0].bean.label} is for ${factories[0].fieldType.name}.`,
      fix: "Change the field's type, or remove the format.",
    });
  else if (hasRegistrar(definer)) return viaService(definer, type, { name, attributes });
  else
    definer.report({
      code: FORMATTING_CODES.missingFactory,
      place,
      problem: `No bean gives @${name} its meaning.`,
      fix: `Add a component that implements AnnotationFormatterFactory<typeof ${name}, ${type.name}>.`,
    });
  return undefined;
}
