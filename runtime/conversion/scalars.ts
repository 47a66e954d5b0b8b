// A refusal gives the cause and never the value, which may be a secret.

/** Converts one value, or throws. */
export type Convert<T = unknown> = (value: unknown) => T;

export function refuse(cause: string): never {
  throw new Error(cause);
}

/** The text of a value that has to be text, trimmed. `what` names the target. */
export const wordOf = (value: unknown, what: string): string =>
  typeof value === "string" ? value.trim() || refuse("it is empty") : refuse(`it is not ${what}`);

export const unchanged = <T>(value: T): T => value;

export const toText = (value: unknown): string =>
  ["string", "number", "boolean", "bigint"].includes(typeof value) ? String(value) : refuse("it is not text");

export const toTrimmed = (value: unknown): string => toText(value).trim();

export const exactly = (whole: number): number =>
  Number.isSafeInteger(whole) ? whole : refuse("a number cannot hold it exactly");

export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  const text = typeof value === "bigint" ? String(value) : wordOf(value, "a number");
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) refuse("it is not a number");
  if (/^[+-]?\d+(?:\.0*)?$/.test(text)) return exactly(Number(text));
  return Number.isFinite(Number(text)) ? Number(text) : refuse("it is too large for a number");
}

/** Reading digits takes more than linear time. */
const MAX_DIGITS = 10_000;

export function toBigInt(value: unknown): bigint {
  if (typeof value === "bigint") return value;
  if (typeof value === "number")
    return Number.isInteger(value) ? BigInt(exactly(value)) : refuse("it is not an integer");
  const text = wordOf(value, "an integer");
  if (text.length > MAX_DIGITS) refuse(`it has more than ${MAX_DIGITS} digits`);
  const [, sign, hex, decimal] =
    /^([+-]?)(?:(?:0x|#)([\da-f]+)|(\d+))$/i.exec(text) ?? refuse("it is not an integer");
  const size = BigInt(decimal ?? `0x${hex}`);
  return sign === "-" ? -size : size;
}

export const toInteger = (value: unknown): number => exactly(Number(toBigInt(value)));

export function toBoolean(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  const text = wordOf(value, "a boolean");
  if (/^(?:true|on|yes|1)$/i.test(text)) return true;
  return /^(?:false|off|no|0)$/i.test(text)
    ? false
    : refuse("it is not true, false, on, off, yes, no, 1 or 0");
}
