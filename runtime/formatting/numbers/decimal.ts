/** A magnitude of `0.digits × 10^point`, with no zero at either end of `digits`. Scaling it is exact. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

export function decimal(digits: string, point: number): Decimal {
  const start = digits.search(/[1-9]/);
  if (start < 0) return { digits: "", point: 0 };
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return { digits: digits.slice(start, end), point: point - start };
}

export function decimalOf(value: number | bigint, shift: number): Decimal {
  const [, whole = "", fraction = "", exponent = 0] = /(\d+)(?:\.(\d+))?(?:e(.+))?/.exec(String(value))!;
  return decimal(whole + fraction, whole.length + Number(exponent) + shift);
}

/** Keeps `count` digits. A tie goes to the even neighbour. */
export function rounded({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return decimal("", 0);
  const [kept, rest] = [BigInt(digits.slice(0, count)), digits.slice(count)];
  const result = String(rest > "5" || (rest === "5" && kept % 2n === 1n) ? kept + 1n : kept);
  return decimal(result, point - count + result.length);
}

/** The digits before and after the decimal point. */
export const split = ({ digits, point }: Decimal): [whole: string, fraction: string] =>
  point > 0
    ? [digits.slice(0, point).padEnd(point, "0"), digits.slice(point)]
    : ["", "0".repeat(-point) + digits];
