import { ParseError } from "../errors.js";
import { plain, typed } from "../text.js";
import { decimal, type Decimal } from "./decimal.js";
import type { NumberLayout } from "./layout.js";

export interface SignedDecimal extends Decimal {
  readonly sign: "" | "-";
}

/** Locales print these, and keyboards have their plain twins. */
const asOnKeyboard = (text: string): string =>
  text.replaceAll("−", "-").replaceAll("’", "'").replaceAll("￥", "¥");

/** Written here because the libraries are lenient: they read a German `1.5` as 15. */
export function parseNumber(given: string, layout: NumberLayout): SignedDecimal {
  const fold = (text: string): string => asOnKeyboard(layout.digits.toAscii(plain(text)));
  const text = fold(typed(given));
  for (const [sign, affixes] of [
    ["", layout.positive],
    ["-", layout.negative],
  ] as const) {
    const [prefix, suffix] = [fold(affixes[0]).trimStart(), fold(affixes[1]).trimEnd()];
    if (!text.startsWith(prefix) || !text.endsWith(suffix)) continue;
    const found = readDigits(
      text.slice(prefix.length, text.length - suffix.length),
      fold(layout.group),
      layout,
    );
    if (!found) continue;
    if (found.digits.length - found.point > (layout.maxFraction ?? Infinity))
      throw new ParseError(`the currency has ${layout.maxFraction} fraction digits`);
    return { ...found, sign };
  }
  throw new ParseError(`expected a number such as ${layout.print(1234.5 / 10 ** layout.shift)}`);
}

function readDigits(text: string, group: string, layout: NumberLayout): Decimal | undefined {
  const [mantissa = "", exponent = "0", ...exponents] = text.split("E");
  const [whole = "", fraction = "", ...fractions] = mantissa.split(layout.point);
  const groups = whole.split(group);
  const digits = groups.join("") + fraction;
  if (exponents.length + fractions.length > 0 || !/^\d+$/.test(digits) || !/^-?\d{1,3}$/.test(exponent))
    return undefined;
  const [last, others] = layout.groupSizes;
  // A first group of 0 is a decimal fraction from another locale, as in a German `0.500`.
  const isInPlace = (part: string, index: number): boolean =>
    index === 0
      ? part.length > 0 && part.length <= others && (layout.padsWithZeros === true || part[0] !== "0")
      : part.length === (index === groups.length - 1 ? last : others);
  if (groups.length > 1 && !groups.every(isInPlace)) return undefined;
  return decimal(digits, digits.length - fraction.length + Number(exponent) - layout.shift);
}
