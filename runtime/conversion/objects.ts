import { refuse, toText, wordOf, type Convert } from "./scalars.js";
import { discreetly } from "./user-converters.js";

const ISO_DATE =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

const valid = (date: Date): Date => (Number.isNaN(date.getTime()) ? refuse("there is no such date") : date);

/** A day alone is midnight in UTC. A time needs its offset, or it would depend on the machine. */
export function toDate(value: unknown): Date {
  if (value instanceof Date || Number.isInteger(value)) return valid(new Date(value as number));
  const [, day, time, seconds = "00", fraction = "", zone] =
    ISO_DATE.exec(wordOf(value, "a date")) ??
    refuse("it is not a date such as 2030-01-31 or 2030-01-31T09:30Z");
  if (time && !zone) refuse("its time has no offset, such as Z or +01:00");
  const local = `${day}T${time ?? "00:00"}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  // JavaScript would move 30 February into March.
  if (valid(new Date(`${local}Z`)).toISOString() !== `${local}Z`) refuse("there is no such date");
  const offset =
    zone && zone.length > 1 ? `${zone.slice(0, 3)}:${zone.slice(3).replace(":", "") || "00"}` : "Z";
  return valid(new Date(local + offset));
}

/** The platform's own errors quote the value. */
function construct<T>(type: new (text: string) => T, value: unknown, what: string): T {
  const text = value instanceof type ? String(value) : wordOf(value, what);
  try {
    return new type(text);
  } catch {
    return refuse(`it is not ${what}`);
  }
}

// The result is no `URL`, because a project need not have that type.
export const toUrl = (value: unknown): object => construct(URL, value, "an absolute URL");

export const toLocale = (value: unknown): object =>
  construct(
    Intl.Locale,
    typeof value === "string" ? value.replaceAll("_", "-") : value,
    "a locale such as de-CH",
  );

/** The whole text is the pattern, slashes too: `/api/` is a likely pattern for a path. */
export function toRegExp(value: unknown): RegExp {
  const pattern = value instanceof RegExp ? value : toText(value) || refuse("it is empty");
  try {
    return new RegExp(pattern);
  } catch {
    return refuse("it is not a regular expression");
  }
}

export const toBytes = (value: unknown): Uint8Array =>
  value instanceof Uint8Array ? new Uint8Array(value) : new TextEncoder().encode(toText(value));

/** The text that converts back to the value. */
export function printValue(value: unknown): string {
  if (value instanceof Date) return valid(value).toISOString();
  if (value instanceof RegExp) return value.source;
  if (value instanceof URL || value instanceof Intl.Locale) return String(value);
  if (!(value instanceof Uint8Array)) return toText(value);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(value);
  } catch {
    return refuse("its bytes are not UTF-8");
  }
}

/** `open` is given by the wiring, since reading files takes Node. */
export const fromLocation =
  <T>(open: (location: string) => T): Convert<T> =>
  (value) =>
    discreetly(value, () => open(wordOf(value, "a location")));
