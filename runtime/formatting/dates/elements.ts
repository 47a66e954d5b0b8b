import { plain } from "../text.js";
import { FIELDS, type FieldName, type WeekRules } from "./fields.js";
import type { Zone } from "./zone.js";

/** An instant as it is seen in a zone. */
export interface Moment {
  readonly instant: number;
  readonly zone: Zone;
  readonly offset: number;
  readonly wallClock: Date;
  readonly weeks: WeekRules;
}

/** A parse under way. */
export interface Reading {
  readonly text: string;
  at: number;
  zone: Zone;
  /** A field may come twice, and then both values must be true of the result. */
  fields: readonly (readonly [FieldName, number])[];
  offset?: number | undefined;
  /** Tells the two instants of an overlap apart. */
  prefers?: ((instant: number) => boolean) | undefined;
}

/** One piece of a date format, in one locale. */
export interface Element {
  print(moment: Moment): string;
  /** `reserved` digits belong to the elements that follow. */
  parse(reading: Reading, reserved: number): boolean;
  /** Set where it is always this many digits. */
  readonly width?: number | undefined;
}

export function take(reading: Reading, expected: string): boolean {
  if (!reading.text.startsWith(expected, reading.at)) return false;
  reading.at += expected.length;
  return true;
}

/** `pattern` starts with `^`. */
export function match(reading: Reading, pattern: RegExp): RegExpExecArray | null {
  const found = pattern.exec(reading.text.slice(reading.at));
  reading.at += found?.[0].length ?? 0;
  return found;
}

function note(reading: Reading, field: FieldName, value: number): true {
  reading.fields = [...reading.fields, [field, value]];
  return true;
}

function takeDigits(reading: Reading, min: number, max: number, reserved: number): string | undefined {
  const run = /^\d*/.exec(reading.text.slice(reading.at))![0];
  const digits = run.slice(0, Math.max(min, Math.min(max, run.length - reserved)));
  return digits.length >= min && take(reading, digits) ? digits : undefined;
}

const valueOf = (field: FieldName, { wallClock, weeks }: Moment): number => FIELDS[field](wallClock, weeks);

export function literal(text: string): Element {
  const expected = plain(text);
  return {
    print: () => text,
    // The spaces around the whole text are gone by now.
    parse: (reading) =>
      take(reading, reading.at === 0 ? expected.trimStart() : expected) ||
      (reading.text.slice(reading.at) === expected.trimEnd() && take(reading, expected.trimEnd())),
  };
}

export const numeric = (field: FieldName, min: number, max: number): Element => ({
  width: min === max ? min : undefined,
  print: (moment) => String(valueOf(field, moment)).padStart(min, "0"),
  parse(reading, reserved) {
    const digits = takeDigits(reading, min, max, reserved);
    return digits !== undefined && note(reading, field, Number(digits));
  },
});

export function year(field: FieldName, count: number): Element {
  const isShort = count === 2;
  return {
    width: isShort || count >= 4 ? count : undefined,
    print(moment) {
      const value = valueOf(field, moment);
      const digits = String(Math.abs(value)).padStart(count, "0");
      if (isShort) return digits.slice(-2);
      return (value < 0 ? "-" : count >= 4 && digits.length > count ? "+" : "") + digits;
    },
    parse(reading, reserved) {
      const sign = isShort ? undefined : match(reading, count >= 4 ? /^[+-]/ : /^-/)?.[0];
      const digits = takeDigits(
        reading,
        count,
        sign || (!isShort && count < 4) ? Math.max(count, 6) : count,
        reserved,
      );
      if (digits === undefined || (sign === "+" && digits.length === count)) return false;
      return note(reading, field, Number((sign ?? "") + digits) + (isShort ? 2000 : 0));
    },
  };
}

/** Digits past the millisecond are dropped, since a `Date` holds no more. */
export const fraction = (count: number, min = count, max = count): Element => ({
  width: min === max ? min : undefined,
  print: (moment) => String(valueOf("milli", moment)).padStart(3, "0").padEnd(count, "0").slice(0, count),
  parse(reading) {
    const digits = takeDigits(reading, min, max, 0);
    return digits !== undefined && note(reading, "milli", Number(digits.padEnd(3, "0").slice(0, 3)));
  },
});

/** `names` are those of the values from `first` on. */
export function named(field: FieldName, names: readonly string[], first: number): Element {
  const spellings = names.map(plain);
  const longestFirst = spellings.toSorted((left, right) => right.length - left.length);
  return {
    print: (moment) => names[valueOf(field, moment) - first]!,
    parse(reading) {
      const name = longestFirst.find((one) => take(reading, one));
      if (name === undefined) return false;
      const values = spellings.flatMap((one, index) => (one === name ? index + first : []));
      // A narrow name such as `J` stands for several months.
      if (values.length > 1) return field === "weekday";
      return note(reading, field, values[0]!);
    },
  };
}

export function sequence(elements: readonly Element[]): Element {
  const reserved = elements.map(() => 0);
  for (let index = elements.length - 1; index > 0; index--) {
    const { width } = elements[index]!;
    if (width) reserved[index - 1] = width + reserved[index]!;
  }
  return {
    print: (moment) => elements.map((element) => element.print(moment)).join(""),
    parse: (reading) => elements.every((element, index) => element.parse(reading, reserved[index]!)),
  };
}

export const optional = (inner: Element): Element => ({
  print: (moment) => inner.print(moment),
  parse(reading) {
    const attempt = { ...reading };
    if (inner.parse(attempt, 0)) Object.assign(reading, attempt);
    return true;
  },
});

export const padded = (inner: Element, width: number): Element => ({
  print: (moment) => inner.print(moment).padStart(width),
  parse: (reading, reserved) => match(reading, /^ */) !== null && inner.parse(reading, reserved),
});
