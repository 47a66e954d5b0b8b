import { ScheduleError } from "../errors.js";

/** A day, as the rules for days see it. Sunday is 0. */
export type DayRule = (day: number, weekday: number, monthLength: number) => boolean;

interface Field {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** The names of 1, 2 and so on. */
  readonly words?: readonly string[];
}

export const SECOND: Field = { name: "second", min: 0, max: 59 };
export const MINUTE: Field = { name: "minute", min: 0, max: 59 };
export const HOUR: Field = { name: "hour", min: 0, max: 23 };
export const MONTH: Field = {
  name: "month",
  min: 1,
  max: 12,
  words: ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"],
};
const DAY: Field = { name: "day of the month", min: 1, max: 31 };
const WEEKDAY: Field = {
  name: "day of the week",
  min: 0,
  max: 7,
  words: ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"],
};

const [SUNDAY, MONDAY, FRIDAY, SATURDAY] = [0, 1, 5, 6];

function refuse(reason: string): never {
  throw new ScheduleError(reason);
}

const wholeNumber = (text: string): number => (/^\+?\d+$/.test(text) ? Number(text) : NaN);

function valueOf(text: string, { name, min, max, words }: Field): number {
  const value = (words?.indexOf(text.toUpperCase()) ?? -1) + 1 || wholeNumber(text);
  if (value >= min && value <= max) return value;
  const names = words ? ` or ${words[0]} to ${words.at(-1)}` : "";
  return refuse(`the ${name} must be ${min} to ${max}${names}, not "${text}"`);
}

function rangeOf(text: string, field: Field, hasStep: boolean): [first: number, last: number] {
  if (text === "*") return [field === WEEKDAY ? MONDAY : field.min, field.max];
  const dash = text.indexOf("-", 1);
  const first = valueOf(dash < 0 ? text : text.slice(0, dash), field);
  if (dash < 0) return [first, hasStep ? field.max : first];
  const last = valueOf(text.slice(dash + 1), field);
  if (field === WEEKDAY && first === 7) return [SUNDAY, last];
  if (first > last) refuse(`the ${field.name} range "${text}" runs backwards; write it as two ranges`);
  return [first, last];
}

/** Whether the field takes each value. */
export function parseValues(text: string, field: Field): boolean[] {
  const values = new Array<boolean>(field.max + 1).fill(false);
  for (const item of text.split(",")) {
    const slash = item.indexOf("/");
    const [first, last] = rangeOf(slash < 0 ? item : item.slice(0, slash), field, slash >= 0);
    const step = slash < 0 ? 1 : wholeNumber(item.slice(slash + 1));
    if (!(step >= 1)) refuse(`the step in the ${field.name} "${item}" must be a whole number, 1 or more`);
    for (let value = first; value <= last; value += step) values[value] = true;
  }
  return values;
}

const isWorkday = (weekday: number): boolean => weekday !== SATURDAY && weekday !== SUNDAY;

function dayRule(item: string): DayRule {
  if (item === "LW")
    return (day, weekday, length) =>
      day === length ? isWorkday(weekday) : weekday === FRIDAY && day >= length - 2;
  if (item.startsWith("L")) {
    const before = item === "L" ? 0 : Number(/^L-0*([1-9]\d*)$/.exec(item)?.[1]);
    if (Number.isNaN(before)) refuse(`"${item}" is not L, LW or a count of days before the last, as in L-3`);
    return (day, _, length) => day === length - before;
  }
  if (item.endsWith("W")) {
    if (item === "W") refuse("W needs a day before it, as in 15W");
    const target = valueOf(item.slice(0, -1), DAY);
    return (day, weekday, length) =>
      day === target
        ? isWorkday(weekday)
        : weekday === FRIDAY
          ? day === target - 1 && target <= length
          : weekday === MONDAY && (day === target + 1 || (target === 1 && day === 3));
  }
  const days = parseValues(item, DAY);
  return (day) => days[day]!;
}

function weekdayRule(item: string): DayRule {
  if (/L$/i.test(item)) {
    if (item.length === 1) refuse("L needs a day of the week before it, as in FRIL or 5L");
    const target = valueOf(item.slice(0, -1), WEEKDAY) % 7;
    return (day, weekday, length) => weekday === target && day > length - 7;
  }
  const hash = item.indexOf("#");
  if (hash >= 0) {
    const target = valueOf(item.slice(0, hash), WEEKDAY) % 7;
    const week = wholeNumber(item.slice(hash + 1));
    if (!(week >= 1)) refuse(`the # in "${item}" needs a week after it, as in FRI#2`);
    return (day, weekday) => weekday === target && Math.ceil(day / 7) === week;
  }
  const weekdays = parseValues(item, WEEKDAY);
  return (_, weekday) => weekdays[weekday]! || (weekday === SUNDAY && weekdays[7]!);
}

function anyOf(text: string, ruleOf: (item: string) => DayRule): DayRule {
  const rules = (text === "?" ? "*" : text).split(",").map(ruleOf);
  return rules.length === 1
    ? rules[0]!
    : (day, weekday, length) => rules.some((rule) => rule(day, weekday, length));
}

export const parseDays = (text: string): DayRule => anyOf(text, dayRule);
export const parseWeekdays = (text: string): DayRule => anyOf(text, weekdayRule);
