import { fieldsOf, isConstant, isList } from "../../model/annotations.js";
import { present, type DataType } from "../../model/data-type.js";
import type { Annotation, Constant } from "../../model/facts.js";
import type { Place } from "../../model/problem.js";

/** The annotation that stands for a `formatAnnotation` of the user's. */
export const CUSTOM_FORMAT = "~format";

export interface FormattedField {
  readonly type: DataType;
  readonly annotations: readonly Annotation[];
  readonly place: Place;
}

/** A format, whether a decorator or a type marker gave it. */
export interface Format {
  readonly name: string;
  readonly isCustom: boolean;
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly place: Place;
}

const DECORATOR_OF_MARK = new Map([
  ["NumberFormatted", "NumberFormat"],
  ["DateTimeFormatted", "DateTimeFormat"],
  ["Formatted", CUSTOM_FORMAT],
]);
const DECORATORS = [...DECORATOR_OF_MARK.values()];

const plainFields = (value: Constant): Record<string, unknown> =>
  Object.fromEntries(Object.entries(fieldsOf(value)).map(([key, field]) => [key, plainValue(field)]));

const plainValue = (value: Constant): unknown =>
  isList(value) ? value.map(plainValue) : isConstant(value, "object") ? plainFields(value) : value;

function toFormat({ name, args, place }: Annotation): Format {
  const isCustom = name === CUSTOM_FORMAT;
  return {
    name: isCustom ? String(args[0]) : name,
    isCustom,
    attributes: plainFields(args[isCustom ? 1 : 0]),
    place,
  };
}

export const decoratedFormats = (annotations: readonly Annotation[]): Format[] =>
  annotations.filter(({ name }) => DECORATORS.includes(name)).map(toFormat);

export const markedFormats = (type: DataType, place: Place): Format[] =>
  present(type).marks.flatMap(({ name, args }) =>
    DECORATOR_OF_MARK.has(name)
      ? [toFormat({ name: DECORATOR_OF_MARK.get(name)!, args: args.slice(1), place })]
      : [],
  );

/** A subclass's decorator beats its base's, and a decorator beats a marker. */
export const formatOf = ({ type, annotations, place }: FormattedField): Format | undefined =>
  decoratedFormats(annotations).at(-1) ?? markedFormats(type, place)[0];

export function elementOf(whole: DataType): DataType | undefined {
  const type = present(whole);
  return "element" in type ? type.element : undefined;
}
