import { exactly, refuse, toInteger, toNumber, wordOf } from "./scalars.js";

const NOT_A_DURATION = "it is not a duration such as 250ms, 10s, 1h 30m or PT15S";
const MAX_LENGTH = 200;

/** Days, hours, minutes, seconds, milliseconds, microseconds and nanoseconds. */
const NANOSECONDS = [864e11, 36e11, 6e10, 1e9, 1e6, 1e3, 1];
const WITH_UNITS =
  /^([+-]?)(?=\d)(?:(\d+)d *)?(?:(\d+)h *)?(?:(\d+)m *)?(?:(\d+)s *)?(?:(\d+)ms *)?(?:(\d+)[uµ]s *)?(?:(\d+)ns)?$/i;
const ISO =
  /^([+-]?)P(?!$)(?:([+-]?\d+)D)?(?:T(?!$)(?:([+-]?\d+)H)?(?:([+-]?\d+)M)?(?:([+-]?\d+)(?:[.,](\d{0,9}))?S)?)?$/i;

export function toDuration(value: unknown): number {
  if (typeof value === "number") return value;
  const text = wordOf(value, "a duration");
  if (text.length > MAX_LENGTH) refuse(NOT_A_DURATION);
  if (/^[+-]?\d+$/.test(text)) return toNumber(text);
  const iso = ISO.exec(text);
  const [, sign, ...counts] = iso ?? WITH_UNITS.exec(text) ?? refuse(NOT_A_DURATION);
  if (iso?.[6]) counts.splice(4, 1, "0", "0", (iso[5]!.startsWith("-") ? "-" : "") + iso[6].padEnd(9, "0"));
  const sum = counts.reduce((all, count, unit) => all + BigInt(count || 0) * BigInt(NANOSECONDS[unit]!), 0n);
  const total = sign === "-" ? -sum : sum;
  return exactly(Number(total / 1_000_000n)) + Number(total % 1_000_000n) / 1e6;
}

export function toDataSize(value: unknown): number {
  if (typeof value === "number") return toInteger(value);
  const [, count, prefix] =
    /^([+-]?\d+) *(?:([KMGT])i?B|B)?$/i.exec(wordOf(value, "a data size")) ??
    refuse("it is not a whole number of B, KB, MB, GB or TB");
  return exactly(toInteger(count) * 1024 ** " KMGT".indexOf(prefix?.toUpperCase() ?? " "));
}
