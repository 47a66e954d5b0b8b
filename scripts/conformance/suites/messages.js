import {
  MessageFormatError,
  NoSuchMessageError,
  StaticMessageSource,
} from "../../../dist/runtime/messages/index.js";

/** @typedef {{ bundles: Record<string, Record<string, string>>, code: string, codes?: string[], args: unknown[], locale: string, default?: string, expected: unknown }} Case */

/** All Unicode spaces compare equal. @param {unknown} text */
const withPlainSpaces = (text) => (typeof text === "string" ? text.replace(/\p{Zs}/gu, " ") : text);

export const expectedOf = (/** @type {Case} */ { expected }) => withPlainSpaces(expected);

export function prepare() {
  return (/** @type {Case} */ { bundles, code, codes = [code], args, locale, default: defaultMessage }) => {
    try {
      return withPlainSpaces(
        new StaticMessageSource(bundles).getMessage({ codes, args, defaultMessage }, locale),
      );
    } catch (error) {
      if (error instanceof NoSuchMessageError || error instanceof MessageFormatError) return { error: true };
      throw error;
    }
  };
}
