import { MessageFormatError } from "./errors.js";
import { cached } from "./locales.js";

const numberFormats = new Map<string, Intl.NumberFormat>();
const dateFormats = new Map<string, Intl.DateTimeFormat>();

const NUMBER_STYLES = new Map<string, Intl.NumberFormatOptions>([
  ["", {}],
  ["integer", { maximumFractionDigits: 0 }],
  ["percent", { style: "percent" }],
]);

const NUMBER_PATTERN = /^([^#0,.;¤]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0,.;¤E]*)$/;

export function printNumber(value: number | bigint, style: string, tag: string): string {
  const print = (options: Intl.NumberFormatOptions, number = value): string =>
    cached(
      numberFormats,
      `${tag} ${style}`,
      () => new Intl.NumberFormat(tag, { ...options, roundingMode: "halfEven" }),
    ).format(number);
  const named = NUMBER_STYLES.get(style.trim().toLowerCase());
  if (named) return print(named);
  const [, prefix = "", whole = "", least = "", more = "", suffix = ""] = NUMBER_PATTERN.exec(style) ?? [];
  if (whole + least + more === "")
    throw new MessageFormatError("a number's style must be integer, percent or a pattern such as #,##0.00");
  const options = {
    useGrouping: whole.includes(",") && ("always" as const),
    minimumIntegerDigits: Math.max(1, whole.split("0").length - 1),
    minimumFractionDigits: least.length,
    maximumFractionDigits: least.length + more.length,
  };
  const digits = print(options, (prefix + suffix).includes("%") ? Number(value) * 100 : value);
  return prefix.replaceAll("'", "") + digits + suffix.replaceAll("'", "");
}

export function printDate(
  date: Date,
  part: "date" | "time" | "both",
  style: string,
  { tag, timeZone = "UTC" }: { readonly tag: string; readonly timeZone?: string | undefined },
): string {
  const name = style.trim().toLowerCase() || "medium";
  if (name !== "short" && name !== "medium" && name !== "long" && name !== "full")
    throw new MessageFormatError("a date's style must be short, medium, long or full");
  const options: Intl.DateTimeFormatOptions = {
    timeZone,
    dateStyle: part === "time" ? undefined : name,
    timeStyle: part === "date" ? undefined : name,
  };
  return cached(
    dateFormats,
    `${tag} ${part} ${name} ${timeZone}`,
    () => new Intl.DateTimeFormat(tag, options),
  ).format(date);
}
