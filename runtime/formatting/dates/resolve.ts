import { ParseError } from "../errors.js";
import type { Reading } from "./elements.js";
import { FIELDS, firstWeek, startOfDay, type FieldName, type WeekRules } from "./fields.js";
import { DAY, instantsAt } from "./zone.js";

type Given = Partial<Record<FieldName, number>>;

/** The last instant of a `Date`, less the margin that the search for an offset needs. */
const LIMIT = 8.64e15 - 2 * DAY;

/** The instant that parsed fields stand for. */
export function resolve(reading: Reading, weeks: WeekRules): Date {
  const given: Given = Object.fromEntries(reading.fields);
  const wallClock = dayOf(given, weeks) + timeOf(given);
  // 30 February has rolled over into March by now, so reading the fields back finds it.
  const isTrue = ([field, value]: readonly [FieldName, number]): boolean =>
    FIELDS[field](new Date(wallClock), weeks) === (field.startsWith("nano") ? value - (value % 1e6) : value);
  if (!(Math.abs(wallClock) <= LIMIT) || !reading.fields.every(isTrue))
    throw new ParseError("there is no such date or time");
  if (reading.offset !== undefined) return new Date(wallClock - reading.offset);
  const instants = instantsAt(wallClock, reading.zone);
  return new Date(instants.find((instant) => reading.prefers?.(instant)) ?? instants[0]!);
}

function dayOf(given: Given, weeks: WeekRules): number {
  const { yearOfEra, weekYear, week, weekday, quarter = 1, dayOfYear } = given;
  const year = given.year ?? (yearOfEra !== undefined && given.era === 0 ? 1 - yearOfEra : yearOfEra);
  if (weekYear !== undefined && week !== undefined) {
    const days = given.localWeekday
      ? given.localWeekday - 1
      : ((weekday ?? weeks.firstDay) - weeks.firstDay + 7) % 7;
    return firstWeek(startOfDay(weekYear, 1, 1), weeks) + ((week - 1) * 7 + days) * DAY;
  }
  if (year === undefined && weekYear !== undefined)
    throw new ParseError("the pattern has a week-based year (Y) but no week (w); the calendar year is y");
  if (dayOfYear !== undefined) return startOfDay(year ?? 1970, 1, dayOfYear);
  return startOfDay(year ?? 1970, given.month ?? quarter * 3 - 2, given.day ?? 1);
}

function timeOf(given: Given): number {
  const { halfOfDay, hourFromOne, minute = 0, second = 0, nano = 0, nanoOfDay } = given;
  const ofDay = given.milliOfDay ?? (nanoOfDay === undefined ? undefined : Math.floor(nanoOfDay / 1e6));
  if (ofDay !== undefined) return ofDay;
  const ofHalf = given.hourOfHalf ?? given.clockHour;
  const hour = given.hour ?? (hourFromOne === undefined ? undefined : hourFromOne % 24);
  if (hour === undefined && ofHalf !== undefined && halfOfDay === undefined)
    throw new ParseError("the pattern has a 12-hour clock (h) but no AM or PM (a); the 24-hour clock is H");
  const hours = hour ?? ((ofHalf ?? 0) % 12) + 12 * (halfOfDay ?? 0);
  return ((hours * 60 + minute) * 60 + second) * 1000 + (given.milli ?? Math.floor(nano / 1e6));
}
