import { InvalidFormatError } from "../errors.js";
import { MAX_TEXT_LENGTH } from "../text.js";
import {
  fraction,
  literal,
  named,
  numeric,
  optional,
  padded,
  sequence,
  year,
  type Element,
} from "./elements.js";
import type { FieldName } from "./fields.js";
import { localNames, type Width } from "./names.js";
import { gmtOffset, offset, zoneId, zoneName } from "./zone-elements.js";

/** A format that still lacks its locale. */
export type Layout = (locale: string) => Element;

/** Gives nothing for a count that the letter does not have. */
type Letter = (count: number) => Layout | false;

const widthOf = (count: number): Width => (count === 4 ? "long" : count === 5 ? "narrow" : "short");

const number =
  (field: FieldName, max = 2): Letter =>
  (count) =>
    count <= max && (() => numeric(field, count, max));

const names =
  (part: "era" | "month" | "weekday", standsAlone = false, asNumber?: Letter): Letter =>
  (count) =>
    asNumber && count <= 2
      ? asNumber(count)
      : count <= 5 && ((locale) => localNames(locale, part, widthOf(count), standsAlone));

const years =
  (field: FieldName): Letter =>
  (count) =>
    count <= 19 && (() => year(field, count));

/** Intl has no names for quarters, so these are English. */
function quarter(count: number): Layout | false {
  if (count <= 2 || count === 5) return () => numeric("quarter", count === 2 ? 2 : 1, 2);
  const texts = ["1st", "2nd", "3rd", "4th"].map((nth) => (count === 3 ? `Q${nth[0]}` : `${nth} quarter`));
  return count <= 4 && (() => named("quarter", texts, 1));
}

const LETTERS: Readonly<Record<string, Letter>> = {
  G: names("era"),
  u: years("year"),
  y: years("yearOfEra"),
  Y: years("weekYear"),
  Q: quarter,
  q: quarter,
  M: names("month", false, number("month")),
  L: names("month", true, number("month")),
  w: number("week"),
  W: number("weekOfMonth", 1),
  F: number("weekdayInMonth", 1),
  D: number("dayOfYear", 3),
  d: number("day"),
  E: names("weekday"),
  e: names("weekday", false, number("localWeekday")),
  c: names("weekday", true, number("localWeekday", 1)),
  a: (count) => count === 1 && ((locale) => localNames(locale, "dayPeriod", "short")),
  H: number("hour"),
  k: number("hourFromOne"),
  K: number("hourOfHalf"),
  h: number("clockHour"),
  m: number("minute"),
  s: number("second"),
  S: (count) => count <= 9 && (() => fraction(count)),
  A: number("milliOfDay", 19),
  n: number("nano", 19),
  N: number("nanoOfDay", 19),
  V: (count) => count === 2 && zoneId,
  v: (count) =>
    (count === 1 || count === 4) &&
    ((locale) => zoneName(locale, count === 4 ? "longGeneric" : "shortGeneric")),
  z: (count) => count <= 4 && ((locale) => zoneName(locale, count === 4 ? "long" : "short")),
  O: (count) => (count === 1 || count === 4) && (() => gmtOffset(count === 4)),
  X: (count) => count <= 5 && (() => offset(count, "Z")),
  x: (count) => count <= 5 && (() => offset(count)),
  Z: (count) =>
    count <= 5 && (() => (count === 5 ? offset(5, "Z") : count === 4 ? gmtOffset(true) : offset(2))),
};

const inTurn =
  (layouts: readonly Layout[]): Layout =>
  (locale) =>
    sequence(layouts.map((layout) => layout(locale)));

/**
 * Reads a pattern of Java's `DateTimeFormatter`. date-fns has no `VV`, zone names or optional sections,
 * takes `2024-3-5` for `yyyy-MM-dd`, and would need every locale imported ahead of time.
 */
export function readDatePattern(pattern: string): Layout {
  if (pattern.length > MAX_TEXT_LENGTH)
    throw new InvalidFormatError(`The date pattern is longer than ${MAX_TEXT_LENGTH} characters.`);
  const refuse = (reason: string): never => {
    throw new InvalidFormatError(`The date pattern ${JSON.stringify(pattern)} ${reason}.`);
  };
  if (!pattern) refuse("is empty");
  const sections: Layout[][] = [[]];
  const add = (layout: Layout): unknown => sections.at(-1)!.push(layout);
  const closeSection = (): void => {
    const inner = inTurn(sections.pop()!);
    add((locale) => optional(inner(locale)));
  };
  const tokens = /'(?:[^']|'')*'|(p*)(([A-Za-oq-z])\3*)|[^A-Za-z'[\]{}#]+|[^]/g;
  for (const [token, padding, run, letter] of pattern.matchAll(tokens)) {
    if (run) {
      const meaning =
        LETTERS[letter!] ?? refuse(`has the unknown letter ${letter}; put text in single quotes`);
      const layout =
        meaning(run.length) || refuse(`cannot have ${run.length} of the letter ${letter} in a row`);
      add(padding ? (locale) => padded(layout(locale), padding.length) : layout);
    } else if (token === "'") refuse("has a quote that is never closed");
    else if (token === "p") refuse("has a p with no field after it");
    else if (token === "[") sections.push([]);
    else if (token === "]" && sections.length > 1) closeSection();
    else if (token === "]") refuse("has a ] with no [ before it");
    else if (/^[{}#]/.test(token)) refuse(`has the reserved character ${token}; put it in single quotes`);
    else if (token[0] === "'") add(() => literal(token.slice(1, -1).replaceAll("''", "'") || "'"));
    else add(() => literal(token));
  }
  while (sections.length > 1) closeSection();
  return inTurn(sections[0]!);
}

export function isoLayout(iso: string): Layout {
  const date = readDatePattern("uuuu-MM-dd");
  const millis: Layout = () => optional(sequence([literal("."), fraction(3, 1, 9)]));
  const time = inTurn([readDatePattern("HH:mm:ss"), millis, readDatePattern("XXXXX")]);
  if (iso === "date-time") return inTurn([date, () => literal("T"), time]);
  if (iso === "date" || iso === "time") return iso === "date" ? date : time;
  throw new InvalidFormatError(
    `${JSON.stringify(iso)} is not one of the ISO forms date, time and date-time.`,
  );
}
