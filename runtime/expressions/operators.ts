import { asNumber, fail, isNull, isPlain, mismatch, toText } from "./values.js";

const MAX_REPEATED = 1024 * 1024;

/** `==`: by content for lists, maps and dates, and with no coercion. */
export function equal(left: unknown, right: unknown): boolean {
  if (left === right || (isNull(left) && isNull(right))) return true;
  if (Array.isArray(left) && Array.isArray(right))
    return left.length === right.length && left.every((item, index) => equal(item, right[index]));
  if (left instanceof Date && right instanceof Date) return left.getTime() === right.getTime();
  if (left instanceof Set && right instanceof Set)
    return left.size === right.size && [...left].every((item) => right.has(item));
  if (isNumeric(left) && isNumeric(right)) return left <= right && left >= right;
  const [first, second] = [left, right].map((value) =>
    value instanceof Map ? value : isPlain(value) ? new Map(Object.entries(value)) : undefined,
  );
  if (!first || !second || first.size !== second.size) return false;
  return [...first].every(([key, value]) => second.has(key) && equal(value, second.get(key)));
}

const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === "number" || typeof value === "bigint";

/** Negative, zero or positive. Null comes before everything. */
export function compare(left: unknown, right: unknown): number {
  if (isNull(left) || isNull(right)) return Number(isNull(right)) - Number(isNull(left));
  if (left instanceof Date && right instanceof Date) return left.getTime() - right.getTime();
  const isAlike = typeof left === typeof right && ["string", "boolean"].includes(typeof left);
  if (!isAlike && !(isNumeric(left) && isNumeric(right)))
    fail(`it cannot order ${typeof left} and ${typeof right}`);
  return left < right ? -1 : left > right ? 1 : 0;
}

/** `value between {low, high}`, both ends included. */
export function between(value: unknown, range: unknown): boolean {
  if (!Array.isArray(range) || range.length !== 2) return mismatch(range, "a list of two");
  return compare(value, range[0]) >= 0 && compare(value, range[1]) <= 0;
}

/** `+` where the build could not know the types. */
export const add = (left: unknown, right: unknown): string | number =>
  typeof left === "string" || typeof right === "string"
    ? toText(left) + toText(right)
    : asNumber(left) + asNumber(right);

/** `*` where the build could not know the types. */
export const multiply = (left: unknown, right: number): string | number =>
  typeof left === "string" ? repeat(left, right) : asNumber(left) * right;

/** `text * count`. */
export function repeat(text: string, count: number): string {
  if (!Number.isInteger(count) || count < 0)
    fail("text can be repeated only a whole number of times, from 0");
  return text.length * count > MAX_REPEATED
    ? fail("the repeated text is longer than 1 MB")
    : text.repeat(count);
}

/** The right of `/` and `%`. */
export const divisor = (value: number): number => (value === 0 ? fail("it divides by zero") : value);

/** The engine's own error quotes the pattern, which may come from a setting. */
function everywhere(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "g");
  } catch {
    return fail("its pattern is no regular expression");
  }
}

/** A pattern that must match the whole text. Java's leading flags, as in `(?i)`, are understood. */
export function wholePattern(pattern: string): RegExp {
  const [prefix = "", flags = ""] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const source = pattern.slice(prefix.length);
  const allFlags = flags + (/\\p\{/i.test(source) ? "u" : "");
  try {
    // Compiled alone first, so that `a)(b` cannot close the group around it.
    return new RegExp(`(?:${new RegExp(source, allFlags).source})(?![^])`, `${allFlags}y`);
  } catch {
    return fail("its pattern is no regular expression");
  }
}

/** `text matches pattern`. */
export const matches = (text: string, pattern: string): boolean => wholePattern(pattern).test(text);

/** Java's `substring`, which refuses a range outside the text. */
export const substring = (text: string, start: number, end = text.length): string =>
  start >= 0 && start <= end && end <= text.length
    ? text.slice(start, end)
    : fail("substring is outside the text");

/** Java's `replace`: every occurrence, and `$` means nothing. */
export const replace = (text: string, old: string, fresh: string): string =>
  text.replaceAll(old, () => fresh);

/** Java's `replaceAll`, which takes a pattern. */
export const replaceAll = (text: string, pattern: string, fresh: string): string =>
  text.replace(everywhere(pattern), fresh);

/** Java's `split`, which takes a pattern and drops empty parts at the end. */
export function split(text: string, pattern: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: found, index = 0 } of text.matchAll(everywhere(pattern))) {
    if (index + found.length > 0) parts.push(text.slice(start, index));
    start = index + found.length;
  }
  parts.push(text.slice(start));
  while (text !== "" && parts.at(-1) === "") parts.pop();
  return parts;
}

/** Java's `equalsIgnoreCase`. */
export const equalsIgnoreCase = (left: string, right: string): boolean =>
  left.toLowerCase() === right.toLowerCase();

/** Java's `isBlank`. */
export const isBlank = (text: string): boolean => text.trim() === "";
