import type { ConverterRegistry } from "../conversion/contracts.js";
import type { TypeDescriptor, TypeToken, ValueOfToken } from "../conversion/descriptor.js";
import type { Meaning } from "../core/decorator.js";
import type { AttributesOf } from "./annotations.js";

/** A BCP 47 tag such as `de-DE`, or an `Intl.Locale`. */
export type LocaleLike = string | Intl.Locale;

/** Writes a value for people. */
export interface Printer<T> {
  print(value: T, locale: LocaleLike): string;
}

/** Reads what people write. */
export interface Parser<T> {
  /** Throw to refuse the text. */
  parse(text: string, locale: LocaleLike): T;
}

/** Prints and parses. A bean of this type formats every field of type `T` that has no format of its own. */
export interface Formatter<T> extends Printer<T>, Parser<T> {}

/** A bean of this type formats the fields that carry `A`, which is the type of a `formatAnnotation`. */
export interface AnnotationFormatterFactory<A extends Meaning<"~format">, T = unknown> {
  /** The types that the annotation may stand on. Without it, `T` decides. */
  getFieldTypes?(): Iterable<TypeToken>;
  getPrinter(attributes: AttributesOf<A>, fieldType: TypeDescriptor): Printer<T>;
  getParser(attributes: AttributesOf<A>, fieldType: TypeDescriptor): Parser<T>;
}

/** Takes formatters at run time. Of two for one type or annotation, the later wins. */
export interface FormatterRegistry extends ConverterRegistry {
  addPrinter<T extends TypeToken>(fieldType: T, printer: Printer<ValueOfToken<T>>): void;
  addParser<T extends TypeToken>(fieldType: T, parser: Parser<ValueOfToken<T>>): void;
  addFormatterForFieldType<T extends TypeToken>(fieldType: T, formatter: Formatter<ValueOfToken<T>>): void;
  addFormatterForFieldType<T extends TypeToken>(
    fieldType: T,
    printer: Printer<ValueOfToken<T>>,
    parser: Parser<ValueOfToken<T>>,
  ): void;
  /** `name` is the one given to `formatAnnotation`. */
  addFormatterForFieldAnnotation<A extends Meaning<"~format">, T>(
    name: string,
    factory: AnnotationFormatterFactory<A, T>,
  ): void;
}

/** A bean of this type adds several formatters at once. */
export interface FormatterRegistrar {
  registerFormatters(registry: FormatterRegistry): void;
}
