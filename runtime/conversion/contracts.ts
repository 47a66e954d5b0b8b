import type { TypeDescriptor, TypeToken, ValueOfToken } from "./descriptor.js";

/** Converts an `S` to a `T`. A bean of this type is used wherever that conversion is needed. */
export interface Converter<S, T> {
  /** `source` is never `null` or `undefined`. Throw to refuse it. */
  convert(source: S): T;
}

/** Converts an `S` to `R` and to every type that extends it. */
export interface ConverterFactory<S, R> {
  getConverter<T extends R>(targetType: TypeDescriptor<T>): Converter<S, T>;
}

/** A source type and a target type. `Object` stands for any type. */
export interface ConvertiblePair {
  readonly sourceType: TypeToken;
  readonly targetType: TypeToken;
}

/** Converts between several pairs of types, and sees their descriptors. */
export interface GenericConverter {
  /** A conditional converter may return nothing, and is then asked about every pair. */
  getConvertibleTypes(): Iterable<ConvertiblePair> | null | undefined;
  convert(source: unknown, sourceType: TypeDescriptor, targetType: TypeDescriptor): unknown;
}

/** Lets a converter or a factory decline a pair of types. */
export interface ConditionalConverter {
  matches(sourceType: TypeDescriptor, targetType: TypeDescriptor): boolean;
}

/** A `GenericConverter` that may decline. */
export interface ConditionalGenericConverter extends GenericConverter, ConditionalConverter {}

/** Takes converters at run time. Of two for one pair, the later wins. */
export interface ConverterRegistry {
  addConverter(converter: GenericConverter): void;
  addConverter<S extends TypeToken, T extends TypeToken>(
    sourceType: S,
    targetType: T,
    converter: Converter<ValueOfToken<S>, ValueOfToken<T>> | ((source: ValueOfToken<S>) => ValueOfToken<T>),
  ): void;
  addConverterFactory<S extends TypeToken, R extends TypeToken>(
    sourceType: S,
    rangeType: R,
    factory: ConverterFactory<ValueOfToken<S>, ValueOfToken<R>>,
  ): void;
  /** Removes what was added for this pair. The built-in converters stay. */
  removeConvertible(sourceType: TypeToken, targetType: TypeToken): void;
}

/** A descriptor says whether its type allows `null`. A name or a class always does. */
export type Converted<Token> = Token extends TypeDescriptor
  ? ValueOfToken<Token>
  : ValueOfToken<Token> | null;

/** Converts values whose types are known only at run time. */
export interface ConversionService {
  canConvert(sourceType: TypeToken, targetType: TypeToken): boolean;
  convert<T extends TypeToken>(source: unknown, targetType: T): Converted<T>;
  /** For a source whose type its value does not show, such as an interface or an enum. */
  convert<T extends TypeToken>(source: unknown, sourceType: TypeToken, targetType: T): Converted<T>;
}
