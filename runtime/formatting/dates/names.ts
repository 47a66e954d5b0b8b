import { named, type Element } from "./elements.js";
import { startOfDay } from "./fields.js";

export type NamedPart = "era" | "month" | "weekday" | "dayPeriod";
export type Width = "short" | "long" | "narrow";

export const wallClockFormat = (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(locale, {
    ...options,
    timeZone: "UTC",
    calendar: "gregory",
    numberingSystem: "latn",
  });

function samplesOf(part: NamedPart): number[] {
  if (part === "era") return [startOfDay(-5, 1, 1), 0];
  if (part === "dayPeriod") return [9 * 3_600_000, 15 * 3_600_000];
  // 1 January 2024 is a Monday.
  return part === "weekday"
    ? Array.from({ length: 7 }, (_, index) => startOfDay(2024, 1, index + 1))
    : Array.from({ length: 12 }, (_, index) => startOfDay(2024, index + 1, 15));
}

export const namesIn = (format: Intl.DateTimeFormat, part: NamedPart): string[] =>
  samplesOf(part).map(
    (sample) => format.formatToParts(sample).find(({ type }) => type === part)?.value ?? "",
  );

export const namedPart = (part: NamedPart, names: readonly string[]): Element =>
  named(part === "dayPeriod" ? "halfOfDay" : part, names, part === "era" || part === "dayPeriod" ? 0 : 1);

/** Many languages inflect a name inside a date, and leave it as it is where it stands alone. */
export function localNames(locale: string, part: NamedPart, width: Width, standsAlone = false): Element {
  if (part === "dayPeriod")
    return namedPart(part, namesIn(wallClockFormat(locale, { hour: "numeric", hourCycle: "h12" }), part));
  const inDate = namesIn(
    wallClockFormat(locale, { year: "numeric", month: "long", day: "numeric", [part]: width }),
    part,
  );
  // Japanese months are a number and a suffix, which Intl counts as a part of the date.
  if (!standsAlone && !/^\d*$/.test(inDate[0]!)) return namedPart(part, inDate);
  const alone = wallClockFormat(locale, { [part]: width });
  return namedPart(
    part,
    samplesOf(part).map((sample) => alone.format(sample)),
  );
}
