import type { MessageArguments, MessageLocale, MessageSource } from "./contracts.js";

/** A default that no bundle holds, and that formatting leaves alone. */
const ABSENT = "\0";

/** Asks any source for a code without the cost of an error. */
export function findMessage(
  source: MessageSource | undefined,
  code: string,
  args: MessageArguments | null | undefined,
  locale: MessageLocale | undefined,
): string | undefined {
  const text = source?.getMessage(code, args, ABSENT, locale);
  return text === ABSENT ? undefined : text;
}
