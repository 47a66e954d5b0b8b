import { numberFormatter } from "../../../dist/runtime/formatting/index.js";
import { answerOf, withPlainSpaces } from "../formats.js";

export const expectedOf = (/** @type {{ expected: unknown }} */ { expected }) => withPlainSpaces(expected);

export function prepare() {
  return (/** @type {Record<string, any>} */ { style, pattern, currency, locale, op, value, text }) =>
    answerOf(() => {
      const formatter = numberFormatter({ style, pattern, currency });
      return op === "print" ? formatter.print(value, locale) : formatter.parse(text, locale);
    });
}
