import { ScheduleError } from "../errors.js";

export const DAY_MS = 86_400_000;

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = (instant: number) => number;

const FIXED_OFFSET = /^(?:UTC|GMT|UT)?([+-])(\d\d?)(?::?([0-5]\d)(?::([0-5]\d))?)?$/i;
const MAX_OFFSET_MS = 18 * 3_600_000;
const MAX_REMEMBERED = 1024;

// Making a formatter takes far longer than finding a time, so each is kept.
const zones = new Map<string, Zone>();

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
  if (cache.size >= MAX_REMEMBERED) cache.clear();
  cache.set(key, value);
  return value;
}

function offsetIn(text: string): number | undefined {
  if (/^(?:UTC|GMT|UT|Z)$/i.test(text)) return 0;
  const [, sign, hours, minutes = 0, seconds = 0] = FIXED_OFFSET.exec(text) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return size <= MAX_OFFSET_MS ? (sign === "-" ? -size : size) : undefined;
}

const systemZone: Zone = (instant) => Math.round(new Date(instant).getTimezoneOffset() * -60) * 1000;

function namedZone(timeZone: string): Zone {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw new ScheduleError(
      `"${timeZone.slice(0, 80)}" is not a time zone. Give a name such as Europe/Berlin, or an offset such as +02:00.`,
    );
  }
  const ask: Zone = (instant) => {
    const text = format.format(instant).replace("\u2212", "-");
    return offsetIn(text.slice(text.indexOf("GMT")))!;
  };
  const midnights = new Map<number, number>();
  const atMidnight = (day: number): number =>
    midnights.get(day) ?? remember(midnights, day, ask(day * DAY_MS));
  // No zone changes its offset twice in a day.
  return (instant) => {
    const day = Math.floor(instant / DAY_MS);
    const offset = atMidnight(day);
    return offset === atMidnight(day + 1) ? offset : ask(instant);
  };
}

/** The zone with an IANA name or a fixed offset. With no name it is the system's. */
export function zoneOf(name: string | undefined): Zone {
  if (name === undefined || name === "") return systemZone;
  const known = zones.get(name);
  if (known) return known;
  const offset = offsetIn(name);
  return remember(zones, name, offset === undefined ? namedZone(name) : () => offset);
}

/** The second in `(from, to]` at which the offset changes, if it does. The two are at most a day apart. */
export function changeBetween(zone: Zone, from: number, to: number): number | undefined {
  const offset = zone(from);
  if (zone(to) === offset) return undefined;
  while (to - from > 1000) {
    const middle = from + Math.floor((to - from) / 2000) * 1000;
    if (zone(middle) === offset) from = middle;
    else to = middle;
  }
  return to;
}
