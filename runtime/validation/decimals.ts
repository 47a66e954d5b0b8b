type Numeric = string | number | bigint;

/** `sign` × 0.`digits` × 10^`point`, with no zero at either end of `digits`. */
interface Decimal {
  readonly sign: number;
  readonly digits: string;
  readonly point: number;
}

function parse(value: Numeric): Decimal | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i.exec(String(value)) ?? [];
  const all = whole + fraction;
  if (all === "") return undefined;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: "", point: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return {
    sign: sign === "-" ? -1 : 1,
    digits: all.slice(start, end),
    point: whole.length - start + Number(exponent),
  };
}

/** Negative, zero or positive, without rounding. `NaN` if either is no decimal. */
export function compareDecimals(left: Numeric, right: Numeric): number {
  const [a, b] = [parse(left), parse(right)];
  if (!a || !b) return NaN;
  if (a.sign !== b.sign) return a.sign - b.sign;
  return a.sign * (a.point - b.point || (a.digits < b.digits ? -1 : a.digits > b.digits ? 1 : 0));
}

export function fitsDigits(value: Numeric, integer: number, fraction: number): boolean {
  const decimal = parse(value);
  return (
    decimal !== undefined && decimal.point <= integer && decimal.digits.length - decimal.point <= fraction
  );
}
