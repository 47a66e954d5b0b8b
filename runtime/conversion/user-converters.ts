import type { Convert } from "./scalars.js";

/** Runs users' code, and keeps the value out of its error. */
export function discreetly<T>(value: unknown, convert: () => T): T {
  try {
    return convert();
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : String(cause);
    const text = typeof value === "string" ? value.trim() : "";
    // A very short value is hidden only where it is no part of a word.
    const isWord = (at: number): boolean => /\w/.test(message[at] ?? "");
    const masked = text
      ? message.replaceAll(text, (found, at: number) =>
          text.length < 4 && (isWord(at - 1) || isWord(at + text.length)) ? found : "…",
        )
      : message;
    throw new Error(masked, masked === message ? { cause } : {});
  }
}

/** The bean is read at each call, since it may be built after this function. */
export const using =
  (bean: () => { convert(source: never): unknown }): Convert =>
  (value) =>
    discreetly(value, () => bean().convert(value as never));
