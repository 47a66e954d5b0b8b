import { InvalidFormatError } from "../errors.js";
import { MAX_TEXT_LENGTH } from "../text.js";

/** Text, and the signs that each locale spells in its own way. */
export type Affix = readonly (string | { readonly sign: Sign })[];
export type Sign = "-" | "%" | "‰" | "¤" | "¤¤";

export interface NumberPattern {
  readonly positive: readonly [prefix: Affix, suffix: Affix];
  readonly negative: readonly [prefix: Affix, suffix: Affix];
  readonly minWhole: number;
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no grouping, and no exponent. */
  readonly groupSize: number;
  readonly exponentDigits: number;
  readonly alwaysShowsPoint: boolean;
  /** The power of ten that a percent or per mille sign stands for. */
  readonly shift: number;
  readonly hasCurrency: boolean;
}

interface Half {
  readonly prefix: Affix[number][];
  body: string;
  readonly suffix: Affix[number][];
}

/** Reads a pattern of Java's `DecimalFormat`. No library on Intl takes these. */
export function readNumberPattern(pattern: string): NumberPattern {
  if (pattern.length > MAX_TEXT_LENGTH)
    throw new InvalidFormatError(`The number pattern is longer than ${MAX_TEXT_LENGTH} characters.`);
  const refuse = (reason: string): never => {
    throw new InvalidFormatError(`The number pattern ${JSON.stringify(pattern)} ${reason}.`);
  };
  const halves: Half[] = [{ prefix: [], body: "", suffix: [] }];
  for (const [token] of pattern.matchAll(/''|'(?:[^']|'')*'|[#0,.]+(?:E0*)?|¤¤|[^]/gu)) {
    const half = halves.at(-1)!;
    const affix = half.body ? half.suffix : half.prefix;
    if (token === "'") refuse("has a quote that is never closed");
    else if (token === ";") halves.push({ prefix: [], body: "", suffix: [] });
    else if (token[0] === "'") affix.push(token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'"));
    else if (/^[-%‰¤]/.test(token)) affix.push({ sign: token as Sign });
    else if (!/^[#0,.]/.test(token)) affix.push(token);
    else if (!half.body) half.body = token;
    else refuse(`has "${token}" after its number has ended; put text in single quotes`);
  }
  if (halves.length > 2) refuse("has more than one semicolon");
  const [{ prefix, body, suffix }, other] = halves as [Half, Half?];
  if (!/[#0]/.test(body.split("E")[0]!)) refuse("has no digit, 0 or #");
  const [, grouped = "", fraction, exponent] =
    /^([#0,]*)(?:\.([#0]*))?(?:E(0+))?$/.exec(body) ??
    refuse("has a second decimal point, a comma after the point, or an E without 0");
  const whole = grouped.replaceAll(",", "");
  if (grouped.endsWith(",")) refuse("has no digit after its comma");
  if (!/^#*0*$/.test(whole) || !/^0*#*$/.test(fraction ?? "")) refuse("has a # where only 0 can stand");

  const signs = [...prefix, ...suffix].flatMap((part) => (typeof part === "string" ? [] : part.sign));
  const scales = signs.filter((sign) => sign === "%" || sign === "‰");
  if (scales.length > 1) refuse("has more than one percent or per mille sign");
  const zeros = (digits = ""): number => digits.replaceAll("#", "").length;
  // Java reads `#.##` as `0.##`, and `.##` as `.0#`.
  const impliesZero = fraction !== undefined && zeros(whole + fraction) === 0;
  const isDistinct =
    other &&
    (other.body || other.prefix.length > 0) &&
    JSON.stringify([other.prefix, other.suffix]) !== JSON.stringify([prefix, suffix]);
  const negative: NumberPattern["negative"] = isDistinct
    ? [other.prefix, other.suffix]
    : [[{ sign: "-" }, ...prefix], suffix];
  return {
    positive: [prefix, suffix],
    negative,
    minWhole: impliesZero && whole ? 1 : zeros(whole),
    maxWhole: whole.length,
    minFraction: impliesZero && !whole ? 1 : zeros(fraction),
    maxFraction: fraction?.length ?? 0,
    groupSize: grouped.includes(",") ? grouped.length - grouped.lastIndexOf(",") - 1 : 0,
    exponentDigits: exponent?.length ?? 0,
    alwaysShowsPoint: fraction === "",
    shift: scales[0] === "%" ? 2 : scales[0] === "‰" ? 3 : 0,
    hasCurrency: [prefix, suffix, ...negative]
      .flat()
      .some((part) => typeof part !== "string" && part.sign[0] === "¤"),
  };
}
