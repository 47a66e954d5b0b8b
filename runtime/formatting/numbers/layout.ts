import type { NumberFormatOptions } from "../annotations.js";
import { digitsOf, type Digits } from "../text.js";
import { decimalOf, rounded, split, type Decimal } from "./decimal.js";
import type { Affix, NumberPattern } from "./pattern.js";

export type Affixes = readonly [prefix: string, suffix: string];

/** One format in one locale. */
export interface NumberLayout {
  print(value: number | bigint): string;
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly point: string;
  readonly group: string;
  /** The size of the last group, and of those before it. 0 for no grouping. */
  readonly groupSizes: readonly [last: number, others: number];
  readonly shift: number;
  /** Money has no more fraction digits than its currency. */
  readonly maxFraction?: number | undefined;
  readonly padsWithZeros?: boolean;
  readonly digits: Digits;
}

const SAMPLE = 1234567890.25;

const partOf = (parts: Intl.NumberFormatPart[], type: string): string | undefined =>
  parts.find((part) => part.type === type)?.value;

function affixesOf(parts: Intl.NumberFormatPart[]): Affixes {
  const isDigits = parts.map(({ type }) => type === "integer" || type === "fraction");
  const texts = parts.map(({ value }) => value);
  return [
    texts.slice(0, isDigits.indexOf(true)).join(""),
    texts.slice(isDigits.lastIndexOf(true) + 1).join(""),
  ];
}

export function styleLayout(
  { style = "number", currency }: NumberFormatOptions,
  locale: string,
): NumberLayout {
  const options = {
    style: style === "number" ? "decimal" : style,
    currency,
    roundingMode: "halfEven",
    useGrouping: "always",
  } as const;
  const format = new Intl.NumberFormat(locale, options);
  const probe = new Intl.NumberFormat(locale, {
    ...options,
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
  });
  const parts = probe.formatToParts(SAMPLE);
  const sizes = parts.filter(({ type }) => type === "integer").map(({ value }) => [...value].length);
  return {
    print: (value) => format.format(value),
    positive: affixesOf(parts),
    negative: affixesOf(probe.formatToParts(-SAMPLE)),
    point: partOf(parts, "decimal")!,
    group: partOf(parts, "group") ?? ",",
    groupSizes: [sizes.at(-1)!, sizes.at(-2) ?? 0],
    shift: style === "percent" ? 2 : 0,
    maxFraction: style === "currency" ? format.resolvedOptions().maximumFractionDigits : undefined,
    digits: digitsOf(locale),
  };
}

export function patternLayout(
  pattern: NumberPattern,
  currency: string | undefined,
  locale: string,
): NumberLayout {
  const { minWhole, maxWhole, minFraction, maxFraction, groupSize, exponentDigits, shift } = pattern;
  const base = styleLayout(pattern.hasCurrency ? { style: "currency", currency: currency! } : {}, locale);
  const symbol = (type: string, options: Intl.NumberFormatOptions): string =>
    partOf(new Intl.NumberFormat(locale, options).formatToParts(-1), type)!;
  const signs = {
    "-": symbol("minusSign", {}),
    "%": symbol("percentSign", { style: "percent" }),
    "‰": "‰",
    "¤": currency && symbol("currency", { style: "currency", currency }),
    "¤¤": currency,
  };
  const spell = (affix: Affix): string =>
    affix.map((part) => (typeof part === "string" ? part : signs[part.sign])).join("");
  const [positive, negative] = [pattern.positive, pattern.negative].map(([prefix, suffix]): Affixes => [
    spell(prefix),
    spell(suffix),
  ]) as [Affixes, Affixes];
  const joined = (whole: string, fraction: string): string =>
    fraction || pattern.alwaysShowsPoint ? whole + base.point + fraction : whole;

  function fixed(exact: Decimal): string {
    const [digits, rest] = split(rounded(exact, exact.point + maxFraction));
    const fraction = rest.padEnd(minFraction, "0");
    const whole = digits.padStart(fraction ? minWhole : Math.max(minWhole, 1), "0");
    const startsGroup = (index: number): boolean => index > 0 && (whole.length - index) % groupSize === 0;
    return joined(
      [...whole].map((digit, index) => (startsGroup(index) ? base.group + digit : digit)).join(""),
      fraction,
    );
  }

  function scientific(exact: Decimal): string {
    const { digits, point } = rounded(exact, maxWhole + maxFraction);
    const isEngineering = maxWhole > 1 && maxWhole > minWhole;
    const exponent = !digits
      ? 0
      : isEngineering
        ? Math.floor((point - 1) / maxWhole) * maxWhole
        : point - minWhole;
    const wholeCount = digits ? point - exponent : isEngineering ? 1 : minWhole;
    const all = digits.padEnd(Math.max(wholeCount, minWhole + minFraction, 1), "0");
    const power = (exponent < 0 ? signs["-"] : "") + String(Math.abs(exponent)).padStart(exponentDigits, "0");
    return `${joined(all.slice(0, wholeCount), all.slice(wholeCount))}E${power}`;
  }

  function print(value: number | bigint): string {
    if (Number.isNaN(value)) return "NaN";
    const [prefix, suffix] = value < 0 || Object.is(value, -0) ? negative : positive;
    if (value === Infinity || value === -Infinity) return `${prefix}∞${suffix}`;
    return (
      prefix + base.digits.localize((exponentDigits ? scientific : fixed)(decimalOf(value, shift))) + suffix
    );
  }
  return {
    ...base,
    print,
    positive,
    negative,
    groupSizes: [groupSize, groupSize],
    shift,
    maxFraction: undefined,
    padsWithZeros: minWhole > groupSize,
  };
}
