import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "uvu";
import { CronExpression } from "../../dist/runtime/scheduling/index.js";

const STEP = 15 * 60_000;
const DAY = 86_400_000;
const between = (min, max) => fc.integer({ min, max });
const any = { text: "*", takes: () => true };

/** Each field is generated with its meaning, so the reference shares no parser with the product. */
const plain = (min, max) =>
  fc.oneof(
    between(min, max).map((only) => ({ text: `${only}`, takes: (value) => value === only })),
    fc.tuple(between(min, max), between(min, max), between(1, 3)).map(([a, b, step]) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      return {
        text: `${from}-${to}${step > 1 ? `/${step}` : ""}`,
        takes: (value) => value >= from && value <= to && (value - from) % step === 0,
      };
    }),
  );
const listOf = (item) =>
  fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => ({
    text: items.map(({ text }) => text).join(),
    takes: (...args) => items.some(({ takes }) => takes(...args)),
  }));
const orAny = (weight, field) =>
  fc.oneof({ arbitrary: fc.constant(any), weight }, { arbitrary: field, weight: 1 });

const daysOf = (date) =>
  Array.from(
    { length: 31 },
    (_, index) => new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth(), index + 1)),
  ).filter((day) => day.getUTCMonth() === date.getUTCMonth());
const workdays = (date) =>
  daysOf(date)
    .filter((day) => day.getUTCDay() % 6 !== 0)
    .map((day) => day.getUTCDate());
const alike = (date) =>
  daysOf(date)
    .filter((day) => day.getUTCDay() === date.getUTCDay())
    .map((day) => day.getUTCDate());

const day = fc.oneof(
  plain(1, 31),
  between(0, 27).map((back) => ({
    text: back ? `L-${back}` : "L",
    takes: (value, date) => value === daysOf(date).length - back,
  })),
  fc.constant({ text: "LW", takes: (value, date) => value === workdays(date).at(-1) }),
  between(1, 27).map((near) => ({
    text: `${near}W`,
    takes: (value, date) =>
      value === workdays(date).sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0],
  })),
);
const weekday = fc.oneof(
  plain(0, 6),
  fc.tuple(between(0, 7), between(0, 5)).map(([which, nth]) => ({
    text: nth ? `${which}#${nth}` : `${which}L`,
    takes: (value, date) => value === which % 7 && alike(date).at(nth - 1) === date.getUTCDate(),
  })),
);
const minute = listOf(
  fc.constantFrom(0, 15, 30, 45).map((only) => ({ text: `${only}`, takes: (value) => value === only })),
);
const fields = fc.tuple(
  minute,
  orAny(1, listOf(fc.oneof(plain(0, 3), plain(0, 23)))),
  orAny(2, listOf(day)),
  orAny(6, listOf(plain(1, 12))),
  orAny(2, listOf(weekday)),
);

/** The zone's wall clock at every quarter of an hour, for 40 days from a few days before a change. */
function timeline(timeZone, start) {
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
  const ticks = Array.from({ length: (40 * DAY) / STEP }, (_, index) => {
    const instant = Date.parse(start) + index * STEP;
    return { instant, wall: Date.parse(`${format.format(instant).replace(" ", "T")}Z`) };
  });
  return { timeZone, ticks };
}

function bruteForce([minutes, hours, days, months, weekdays], ticks) {
  const isFixed = !/[*/]/.test(hours.text);
  const matches = (wall) => {
    const date = new Date(wall);
    return (
      minutes.takes(date.getUTCMinutes()) &&
      hours.takes(date.getUTCHours()) &&
      months.takes(date.getUTCMonth() + 1) &&
      days.takes(date.getUTCDate(), date) &&
      weekdays.takes(date.getUTCDay(), date)
    );
  };
  let latest = ticks[0].wall - STEP;
  const fires = ({ wall }) => {
    if (!isFixed) return matches(wall);
    // Each reading of the wall clock counts once, at the first instant that reaches or passes it.
    let found = false;
    while (latest < wall) found = matches((latest += STEP)) || found;
    return found;
  };
  return ticks.filter(fires).map(({ instant }) => instant);
}

test("next() agrees with a walk over every quarter of an hour, across gaps and overlaps", () => {
  const timelines = [
    timeline("Europe/Berlin", "2024-03-27"),
    timeline("Europe/Berlin", "2024-10-24"),
    timeline("America/Sao_Paulo", "2018-02-14"),
    timeline("America/Havana", "2024-03-07"),
    timeline("Australia/Lord_Howe", "2024-04-03"),
    timeline("Australia/Lord_Howe", "2024-10-02"),
    timeline("Antarctica/Troll", "2024-10-24"),
    timeline("Pacific/Apia", "2011-12-27"),
    timeline("Asia/Kathmandu", "2024-01-31"),
  ];
  const agrees = (parts, line, skipped, late) => {
    const { timeZone, ticks } = timelines[line];
    const cron = CronExpression.parse(`0 ${parts.map(({ text }) => text).join(" ")}`);
    const from = ticks[skipped].instant + late;
    const expected = bruteForce(parts, ticks).filter((instant) => instant > from);
    const actual = [];
    for (let time = new Date(from); (time = cron.next(time, timeZone)) <= ticks.at(-1).instant;)
      actual.push(time.getTime());
    assert.deepEqual(actual, expected);
  };
  const starts = [
    between(0, timelines.length - 1),
    between(0, 450),
    fc.constantFrom(0, 1, STEP - 1000, STEP - 1),
  ];
  fc.assert(fc.property(fields, ...starts, agrees), {
    seed: 9,
    numRuns: Number(process.env.CRON_RUNS ?? 120),
  });
});

const next = (text, from, zone = "UTC") =>
  CronExpression.parse(text).next(new Date(from), zone)?.toISOString();

test("Sunday, steps and the ends of months have Spring's meaning", () => {
  const days = (text) =>
    [1, 2, 3, 4, 5, 6, 7].filter((date) =>
      next(`0 0 12 * * ${text}`, `2024-01-0${date}`).startsWith(`2024-01-0${date}`),
    );
  assert.deepEqual(days("*/2"), [1, 3, 5, 7]);
  assert.deepEqual(days("0/2"), [2, 4, 6, 7]);
  assert.deepEqual(days("SUN-TUE"), [1, 2, 7]);
  assert.equal(next("0 0 0 1W * *", "2024-05-20"), "2024-06-03T00:00:00.000Z");
  assert.equal(next("0 0 0 31W * *", "2024-03-01"), "2024-05-31T00:00:00.000Z");
  assert.equal(next("0 0 0 29 2 MON", "2072-03-01"), "2112-02-29T00:00:00.000Z");
  assert.equal(next("0 0 0 * * fril", "2024-01-01"), "2024-01-26T00:00:00.000Z");
});

test("zones may be offsets, and a time that is always in a gap never fires", () => {
  assert.equal(next("@daily", "2024-01-01", "+05:30"), "2024-01-01T18:30:00.000Z");
  assert.equal(next("@daily", "2024-01-01", "GMT-3"), "2024-01-01T03:00:00.000Z");
  assert.equal(next("0 0 2/24 * 3 SUNL", "2024-01-01", "Europe/Berlin"), undefined);
  assert.equal(next("* * * * * *", 8.64e15), undefined);
  assert.equal(
    CronExpression.parse("@daily")
      .next(new Date(2024, 0, 1, 5))
      .getTime(),
    new Date(2024, 0, 2).getTime(),
  );
});

test("errors name the field and the fix", () => {
  assert.throws(() => CronExpression.parse("30 9 * * MON"), /"0 30 9 \* \* MON"/);
  assert.throws(() => CronExpression.parse("0 0 24 * * *"), /the hour must be 0 to 23, not "24"/);
  assert.throws(() => CronExpression.parse("1,".repeat(600)), /at most 1000 characters/);
  assert.throws(() => next("@daily", 0, "Berlin"), /"Berlin" is not a time zone/);
  assert.throws(() => next("@daily", NaN), /invalid Date/);
  for (const day of ["1,,2", "L-0", "1L", "W5", "1-", "1/2/3", "1.5", "1#2"])
    assert.equal(CronExpression.isValidExpression(`0 0 0 ${day} * *`), false, day);
});

test.run();
