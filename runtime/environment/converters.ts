const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const toText = (text: string): string => text;

export function toNumber(text: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new Error("it is not a number");
  if (/^[+-]?\d+$/.test(text.trim()) && !Number.isSafeInteger(value))
    throw new Error("a number cannot hold it exactly");
  return value;
}

export function toBoolean(text: string): boolean {
  if (/^(?:true|on|yes|1)$/i.test(text.trim())) return true;
  if (/^(?:false|off|no|0)$/i.test(text.trim())) return false;
  throw new Error("it is not true, false, on, off, yes, no, 1 or 0");
}
