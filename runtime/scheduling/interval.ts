import { toDuration } from "../conversion/amounts.js";
import { ScheduleError } from "./errors.js";

/** Milliseconds, or text such as `"30s"`, `"1h 30m"` or `"PT15S"`. */
export type Interval = number | string;

/** About 100 years. It keeps every due time within what a `Date` holds. */
const MAX_DAYS = 36_500;

/** A delay in milliseconds. It may be 0. */
export function toDelay(interval: Interval): number {
  let milliseconds = NaN;
  try {
    milliseconds = toDuration(interval);
  } catch {
    // Refused below, in the scheduler's own words.
  }
  if (milliseconds >= 0 && milliseconds <= MAX_DAYS * 86_400_000) return milliseconds;
  const shown = typeof interval === "string" ? `"${interval.slice(0, 80)}"` : String(interval);
  throw new ScheduleError(
    `${shown} is not a length of time from 0 to ${MAX_DAYS} days. Give milliseconds, or text such as "30s" or "1h 30m".`,
  );
}

/** The time between runs, in milliseconds. */
export function toPeriod(interval: Interval): number {
  const period = toDelay(interval);
  if (period < 1) throw new ScheduleError(`The time between runs must be 1 ms or more, not ${period} ms.`);
  return period;
}
