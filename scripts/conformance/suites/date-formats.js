import { dateFormatter } from "../../../dist/runtime/formatting/index.js";
import { answerOf, withPlainSpaces } from "../formats.js";

export const expectedOf = (/** @type {{ expected: unknown }} */ { expected }) => withPlainSpaces(expected);

export function prepare() {
  return (/** @type {Record<string, any>} */ { pattern, iso, zone, locale, op, instant, text }) =>
    answerOf(() => {
      const formatter = dateFormatter({ pattern, iso, zone });
      return op === "print"
        ? formatter.print(new Date(instant), locale)
        : formatter.parse(text, locale).toISOString();
    });
}
