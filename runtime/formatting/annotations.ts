import { qualifier } from "../core/composition.js";
import { marker, type Marker } from "../core/decorator.js";

/** How a number is written. Give a `style` or a `pattern`; the default is the `number` style. */
export interface NumberFormatOptions {
  readonly style?: "number" | "percent" | "currency";
  /** In the syntax of Java's `DecimalFormat`, such as `#,##0.00`. */
  readonly pattern?: string;
  /** An ISO 4217 code, for the `currency` style and for `¤` in a pattern. */
  readonly currency?: string;
}

/** Short, medium, long, full, or left out. */
export type DateStyleLetter = "S" | "M" | "L" | "F" | "-";

/** How a date is written. Give one of `style`, `iso` and `pattern`; the default is the style `SS`. */
export interface DateTimeFormatOptions {
  /** One letter for the date and one for the time. */
  readonly style?: `${DateStyleLetter}${DateStyleLetter}`;
  readonly iso?: "date" | "time" | "date-time";
  /** In the syntax of Java's `DateTimeFormatter`, such as `dd.MM.yyyy`. */
  readonly pattern?: string;
  /** Tried in turn when the text does not fit. They never print. */
  readonly fallbackPatterns?: readonly string[];
  /** An IANA name or an offset such as `+05:30`. The default is UTC, whatever the machine's zone. */
  readonly zone?: string;
}

/** Formats a `number` or `bigint` field, or each element of a collection of them. */
export const NumberFormat: Marker<"NumberFormat", [options?: NumberFormatOptions]> = marker;

/** Formats a `Date` field or one of epoch milliseconds, or each element of a collection of them. */
export const DateTimeFormat: Marker<"DateTimeFormat", [options?: DateTimeFormatOptions]> = marker;

/** `@NumberFormat` for interfaces and parameters. */
export type NumberFormatted<
  T extends number | bigint | null | undefined,
  _Options extends NumberFormatOptions = NumberFormatOptions,
> = T;

/** `@DateTimeFormat` for interfaces and parameters. */
export type DateTimeFormatted<
  T extends Date | number | null | undefined,
  _Options extends DateTimeFormatOptions = DateTimeFormatOptions,
> = T;

/** The `formatAnnotation` of this name, for interfaces and parameters. */
export type Formatted<T, _Name extends string, _Attributes extends object = object> = T;

/** A decorator of the user's own that chooses a field's format, made by `formatAnnotation`. */
export interface FormatAnnotation<Name extends string, Attributes extends object = object> extends Marker<
  "~format",
  [attributes?: Attributes],
  [Name]
> {
  /** The same annotation, taking these attributes. They are constants, and reach the factory. */
  withAttributes<Given extends object>(): FormatAnnotation<Name, Given>;
}

/** What a factory receives. All are optional, since the decorator also works bare. */
export type AttributesOf<A> =
  A extends FormatAnnotation<infer _Name, infer Attributes> ? Partial<Attributes> : never;

/**
 * Makes a field decorator, to which an `AnnotationFormatterFactory` bean gives its meaning.
 * @example export const Masked = formatAnnotation("Masked").withAttributes<{ keep: number }>();
 */
export const formatAnnotation: <const Name extends string>(name: Name) => FormatAnnotation<Name> = (name) =>
  // The two differ in their types alone.
  qualifier(name) as never;
