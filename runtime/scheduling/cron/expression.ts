// No cron library has both Spring's syntax (`L-3`) and our rule for daylight saving, so this is our own.
import { ScheduleError } from "../errors.js";
import { HOUR, MINUTE, MONTH, parseDays, parseValues, parseWeekdays, SECOND } from "./fields.js";
import type { DayRule } from "./fields.js";
import { changeBetween, DAY_MS, zoneOf } from "./zone.js";

const MACROS = new Map([
  ["@yearly", "0 0 0 1 1 *"],
  ["@annually", "0 0 0 1 1 *"],
  ["@monthly", "0 0 0 1 * *"],
  ["@weekly", "0 0 0 * * 0"],
  ["@daily", "0 0 0 * * *"],
  ["@midnight", "0 0 0 * * *"],
  ["@hourly", "0 0 * * * *"],
]);

const MAX_LENGTH = 1000;
/** Every shape of month comes again within 40 years, so what has not fired by then never does. */
const SEARCHED_MONTHS = 41 * 12;
/** A `Date` ends at 8.64e15, and the search looks a little past its answer. */
const LAST_INSTANT = 8.64e15 - 4 * DAY_MS;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

function fieldsOf(text: string): string[] {
  if (text.startsWith("@")) {
    const macro = MACROS.get(text.toLowerCase());
    if (!macro) throw new ScheduleError(`the macros are ${[...MACROS.keys()].join(", ")}`);
    return macro.split(" ");
  }
  const fields = text === "" ? [] : text.split(/\s+/);
  if (fields.length === 6) return fields;
  throw new ScheduleError(
    fields.length === 5
      ? `it has five fields, and needs six, with the second first: "0 ${fields.join(" ")}"`
      : `it needs six fields (second, minute, hour, day of the month, month, day of the week), not ${fields.length}`,
  );
}

/** A cron expression in Spring's syntax: second, minute, hour, day of the month, month, day of the week. */
export class CronExpression {
  readonly #text: string;
  readonly #seconds: boolean[];
  readonly #minutes: boolean[];
  readonly #hours: boolean[];
  readonly #days: DayRule;
  readonly #months: boolean[];
  readonly #weekdays: DayRule;
  readonly #hasFixedHour: boolean;

  private constructor(text: string) {
    const [second = "", minute = "", hour = "", day = "", month = "", weekday = ""] = fieldsOf(text);
    this.#text = text;
    this.#seconds = parseValues(second, SECOND);
    this.#minutes = parseValues(minute, MINUTE);
    this.#hours = parseValues(hour, HOUR);
    this.#days = parseDays(day);
    this.#months = parseValues(month, MONTH);
    this.#weekdays = parseWeekdays(weekday);
    this.#hasFixedHour = !/[*/]/.test(hour);
  }

  /** Throws a `ScheduleError` that says which field is wrong. */
  static parse(text: string): CronExpression {
    if (typeof text !== "string" || text.length > MAX_LENGTH)
      throw new ScheduleError(`A cron expression must be text of at most ${MAX_LENGTH} characters.`);
    try {
      return new CronExpression(text.trim());
    } catch (error) {
      throw new ScheduleError(`"${text}" is not a cron expression: ${(error as Error).message}.`);
    }
  }

  /** Whether `parse` takes the text. */
  static isValidExpression(text: string): boolean {
    try {
      CronExpression.parse(text);
      return true;
    } catch {
      return false;
    }
  }

  /** The first time strictly after `after`, or `undefined` if there is none. The default zone is the system's. */
  next(after: Date, zone?: string): Date | undefined {
    const offsetAt = zoneOf(zone);
    // Everything up to and including this second is ruled out.
    let done = Math.floor(after.getTime() / 1000) * 1000;
    if (Number.isNaN(done)) throw new ScheduleError("The time to start from is an invalid Date.");
    if (Math.abs(done) > LAST_INSTANT) return undefined;
    const horizon = done + 400 * 366 * DAY_MS;

    while (done < horizon) {
      const offset = offsetAt(done);
      const local = this.#firstFrom(done + 1000 + offset);
      if (local === undefined || local > LAST_INSTANT) return undefined;
      const instant = local - offset;
      const reach = Math.min(instant, done + DAY_MS);
      const change = changeBetween(offsetAt, done, reach);

      if (change !== undefined) {
        const resumed = change + offsetAt(change);
        const isInGap = local < resumed;
        const isRepeat = resumed < change + offset;
        if (this.#hasFixedHour && isInGap) return new Date(change);
        if (!(this.#hasFixedHour && isRepeat) && this.#firstFrom(resumed) === resumed)
          return new Date(change);
        done = change;
      } else if (reach < instant) {
        // Changes in between do not matter, until the two days before the match.
        done = Math.max(reach, instant - 2 * DAY_MS);
      } else {
        const shift = this.#hasFixedHour ? offsetAt(instant - DAY_MS) - offset : 0;
        const isSecondOccurrence = shift > 0 && offsetAt(instant - shift) !== offset;
        if (!isSecondOccurrence) return new Date(instant);
        done = instant;
      }
    }
    return undefined;
  }

  toString(): string {
    return this.#text;
  }

  /** The first match at or after a reading of the wall clock. Both are written as if they were UTC. */
  #firstFrom(local: number): number | undefined {
    const date = new Date(local);
    let dayNumber = Math.floor(local / DAY_MS);
    let earliest = (local - dayNumber * DAY_MS) / 1000;
    let day = date.getUTCDate();
    const firstMonth = date.getUTCMonth();

    for (let count = firstMonth; count < firstMonth + SEARCHED_MONTHS; count++, day = 1, earliest = 0) {
      const month = count % 12;
      const isLonger = month === 1 && isLeap(date.getUTCFullYear() + Math.floor(count / 12));
      const length = isLonger ? 29 : MONTH_LENGTHS[month]!;
      if (!this.#months[month + 1]) {
        dayNumber += length - day + 1;
        continue;
      }
      for (; day <= length; day++, dayNumber++, earliest = 0) {
        // Day 0 was a Thursday.
        const weekday = ((dayNumber % 7) + 11) % 7;
        if (!this.#days(day, weekday, length) || !this.#weekdays(day, weekday, length)) continue;
        const second = this.#firstSecondFrom(earliest);
        if (second !== undefined) return dayNumber * DAY_MS + second * 1000;
      }
    }
    return undefined;
  }

  #firstSecondFrom(earliest: number): number | undefined {
    let second = earliest % 60;
    let minute = Math.floor(earliest / 60) % 60;
    for (let hour = Math.floor(earliest / 3600); hour < 24; hour++, minute = second = 0) {
      if (!this.#hours[hour]) continue;
      for (; minute < 60; minute++, second = 0) {
        const found = this.#minutes[minute] ? this.#seconds.indexOf(true, second) : -1;
        if (found >= 0) return hour * 3600 + minute * 60 + found;
      }
    }
    return undefined;
  }
}
