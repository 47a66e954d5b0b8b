import { InvalidFormatError } from "../errors.js";
import { literal, numeric, sequence, year, type Element } from "./elements.js";
import { namedPart, namesIn, wallClockFormat } from "./names.js";
import type { Layout } from "./pattern.js";
import { zoneName } from "./zone-elements.js";

const STYLES: Readonly<Record<string, "short" | "medium" | "long" | "full">> = {
  S: "short",
  M: "medium",
  L: "long",
  F: "full",
};
const HOURS = { h11: "hourOfHalf", h12: "clockHour", h23: "hour", h24: "hourFromOne" } as const;

/** Every field has one digit, so its printed length shows the padding. */
const SAMPLE = "2003-02-04T05:06:07Z";

/** Intl cannot parse, so the locale's layout is read off a printed sample. */
export function styleLayout(style: string): Layout {
  if (!/^[SMLF-]{2}$/.test(style) || style === "--")
    throw new InvalidFormatError(
      `${JSON.stringify(style)} is not a date style: one of S, M, L and F for the date and one for the time, with - to leave one out.`,
    );
  const [dateStyle, timeStyle] = [STYLES[style[0]!], STYLES[style[1]!]];
  return (locale) => {
    const format = wallClockFormat(locale, { dateStyle, timeStyle });
    const elementFor = ({ type, value }: Intl.DateTimeFormatPart): Element => {
      // A style pads as the locale does, but people need not.
      const lenient = (field: Parameters<typeof numeric>[0]): Element => ({
        ...numeric(field, value.length, 2),
        parse: numeric(field, 1, 2).parse,
      });
      if (type === "year") return value.length === 2 ? shortOrFullYear() : year("yearOfEra", 4);
      if (type === "hour") return lenient(HOURS[format.resolvedOptions().hourCycle ?? "h23"]);
      if (type === "minute" || type === "second") return numeric(type, value.length, 2);
      if (type === "day" || (type === "month" && /^\d+$/.test(value))) return lenient(type);
      if (type === "timeZoneName") return zoneName(locale, timeStyle === "full" ? "long" : "short");
      if (type === "era" || type === "month" || type === "weekday" || type === "dayPeriod")
        return namedPart(type, namesIn(format, type));
      return literal(value);
    };
    return sequence(format.formatToParts(new Date(SAMPLE)).map(elementFor));
  };
}

/** Two digits mean 2000 to 2099, so any other year is written in full, or it would come back changed. */
function shortOrFullYear(): Element {
  const [short, full] = [year("yearOfEra", 2), year("yearOfEra", 4)];
  return {
    print: (moment) =>
      (Math.floor(moment.wallClock.getUTCFullYear() / 100) === 20 ? short : full).print(moment),
    parse: (reading) => full.parse(reading, 0) || short.parse(reading, 0),
  };
}
