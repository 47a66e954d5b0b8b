/** A whole number that a `number` holds exactly. Text may be decimal, or hexadecimal after `0x` or `#`. */
export type Integer = number;

/** Milliseconds, from text such as `250`, `10s`, `1h 30m` or `PT15S`. */
export type Duration = number;

/** Bytes, from text such as `512` or `10MB`. Each unit is 1,024 of the one before. */
export type DataSize = number;

/** Text without the white space around it. */
export type Trimmed = string;

/** Keys and values, from text in the .properties format. */
export type Properties = Record<string, string>;

/** As the range of a `ConverterFactory`: every enum and every union of literals. */
export type AnyEnum = string | number | boolean;
