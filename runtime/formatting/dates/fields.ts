import { DAY } from "./zone.js";

/** How a locale counts weeks. Monday is 1. */
export interface WeekRules {
  readonly firstDay: number;
  readonly minimalDays: number;
}

export function weekRulesOf(tag: string): WeekRules {
  const locale: Intl.Locale & { getWeekInfo?(): Partial<WeekRules>; weekInfo?: Partial<WeekRules> } =
    new Intl.Locale(tag);
  const { firstDay = 1, minimalDays = firstDay === 1 ? 4 : 1 } =
    locale.getWeekInfo?.() ?? locale.weekInfo ?? {};
  return { firstDay, minimalDays };
}

/** `Date.UTC` would take the years 0 to 99 for 1900 to 1999. */
export const startOfDay = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day);

const weekday = (date: Date): number => date.getUTCDay() || 7;
const localWeekday = (date: Date, { firstDay }: WeekRules): number =>
  ((weekday(date) - firstDay + 7) % 7) + 1;
const milliOfDay = (date: Date): number => ((date.getTime() % DAY) + DAY) % DAY;

/** The start of week 1 of the year or month that starts at `first`. */
export function firstWeek(first: number, rules: WeekRules): number {
  const before = localWeekday(new Date(first), rules) - 1;
  return first + (7 - before >= rules.minimalDays ? -before : 7 - before) * DAY;
}

const weekSince = (first: number, date: Date, rules: WeekRules): number =>
  Math.floor((date.getTime() - firstWeek(first, rules)) / (7 * DAY)) + 1;

function weekYear(date: Date, rules: WeekRules): number {
  const year = date.getUTCFullYear();
  return [year + 1, year].find((one) => weekSince(startOfDay(one, 1, 1), date, rules) >= 1) ?? year - 1;
}

/** Each reads a `Date` whose UTC fields are what the clock on the wall shows. */
export const FIELDS = {
  era: (date) => Number(date.getUTCFullYear() > 0),
  year: (date) => date.getUTCFullYear(),
  yearOfEra: (date) => Math.max(date.getUTCFullYear(), 1 - date.getUTCFullYear()),
  weekYear,
  quarter: (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  month: (date) => date.getUTCMonth() + 1,
  week: (date, rules) => weekSince(startOfDay(weekYear(date, rules), 1, 1), date, rules),
  weekOfMonth: (date, rules) =>
    weekSince(startOfDay(date.getUTCFullYear(), date.getUTCMonth() + 1, 1), date, rules),
  weekdayInMonth: (date) => Math.ceil(date.getUTCDate() / 7),
  dayOfYear: (date) => Math.floor((date.getTime() - startOfDay(date.getUTCFullYear(), 1, 1)) / DAY) + 1,
  day: (date) => date.getUTCDate(),
  weekday,
  localWeekday,
  halfOfDay: (date) => Number(date.getUTCHours() >= 12),
  hour: (date) => date.getUTCHours(),
  hourFromOne: (date) => date.getUTCHours() || 24,
  hourOfHalf: (date) => date.getUTCHours() % 12,
  clockHour: (date) => date.getUTCHours() % 12 || 12,
  minute: (date) => date.getUTCMinutes(),
  second: (date) => date.getUTCSeconds(),
  milli: (date) => date.getUTCMilliseconds(),
  nano: (date) => date.getUTCMilliseconds() * 1e6,
  milliOfDay,
  nanoOfDay: (date) => milliOfDay(date) * 1e6,
} satisfies Record<string, (date: Date, rules: WeekRules) => number>;

export type FieldName = keyof typeof FIELDS;
