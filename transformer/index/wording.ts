import type { QualifierValue } from "../model/bean.js";

/** Control characters are spelled out, so that a name can neither start a line nor steer a terminal. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** `src/a.ts#Repo<src/b.ts#User>` gives `Repo<User>`. */
export const shortType = (type: string): string =>
  type.replace(/"(?:[^"\\]|\\.)*"?|[^\s<>,|&"]+/g, (word) =>
    word.startsWith('"') || !word.includes("#")
      ? word
      : /^[([]*/.exec(word)![0] + word.slice(word.lastIndexOf("#") + 1),
  );

export function qualifierText({ name, attributes }: QualifierValue): string {
  const { value, ...rest } = attributes;
  const given = Object.keys(rest).length > 0 ? attributes : value;
  return `@${shortType(name)}${given === undefined ? "" : `(${JSON.stringify(given)})`}`;
}
