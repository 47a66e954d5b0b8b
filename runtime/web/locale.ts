import { cached, readLocale } from "../messages/locales.js";

const MAX_HEADER_LENGTH = 256;

/** Gives the function that chooses a language tag for an `Accept-Language` header. */
export function localeResolver(
  fallback: string,
  supported: readonly string[] | undefined,
): (header: string | undefined) => string {
  const known = new Map<string, string>();
  const choose = (header: string): string => {
    const wanted = header
      .split(",")
      .map((entry) => ({ entry, weight: Number(/;\s*q\s*=([^;]*)/i.exec(entry)?.[1] ?? 1) }))
      .filter(({ weight }) => weight > 0)
      .sort((left, right) => right.weight - left.weight)
      .flatMap(({ entry }) => readLocale(entry)?.chain ?? []);
    if (!supported) return wanted[0] ?? fallback;
    const offerFor = (tag: string): string | undefined =>
      supported.find((offer) => readLocale(offer)?.chain[0] === tag) ??
      supported.find((offer) => readLocale(offer)?.chain.includes(tag));
    return wanted.map(offerFor).find(Boolean) ?? fallback;
  };
  return (header) => {
    const text = header?.slice(0, MAX_HEADER_LENGTH);
    return text ? cached(known, text, () => choose(text)) : fallback;
  };
}
