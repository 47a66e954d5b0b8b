import { quote } from "../../support/words.js";
import { Fault, type Span } from "./codes.js";

export interface Token extends Span {
  readonly kind: "number" | "string" | "word" | "symbol" | "placeholder" | "end";
  /** For a string, its value. */
  readonly text: string;
}

const SPACE = /\s*/y;
const PATTERNS = [
  ["number", /0x[\da-f]+l?|\d+(?:\.\d+)?(?:e[+-]?\d+)?[lfd]?/iy],
  ["symbol", /[?!^$]\[|\?[.:]|[=!<>]=|&&|\|\||\+\+|--|[-+*/%^!<>=?:.,()[\]{}#@]/y],
  ["word", /[\p{L}_$][\p{L}\p{N}_$]*/uy],
] as const;

/** The end of the placeholder that opens at `start`. */
export function placeholderEnd(source: string, start: number): number | undefined {
  for (let at = start + 1, depth = 0; at < source.length; at++) {
    if (source[at] === "{") depth++;
    else if (source[at] === "}" && --depth === 0) return at + 1;
  }
  return undefined;
}

/** The first token at or after `from`. Tokens are read one by one, since a template goes on as plain text. */
export function tokenAt(source: string, from: number): Token {
  SPACE.lastIndex = from;
  const start = from + SPACE.exec(source)![0].length;
  const first = source[start];
  if (first === undefined) return { kind: "end", text: "", start, end: start };
  if (first === "'" || first === '"') return stringAt(source, start, first);
  if (source.startsWith("${", start)) {
    const end = placeholderEnd(source, start);
    if (end) return { kind: "placeholder", text: source.slice(start, end), start, end };
    throw new Fault("syntax", { start, end: start + 2 }, "This placeholder is never closed.", "Add a }.");
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind, text, start, end: start + text.length };
  }
  const fix = "&|".includes(first) ? `Write ${first}${first}.` : "Remove it, or put it in quotes.";
  throw new Fault(
    "syntax",
    { start, end: start + 1 },
    `${quote(first)} means nothing in an expression.`,
    fix,
  );
}

function stringAt(source: string, start: number, mark: string): Token {
  let close = source.indexOf(mark, start + 1);
  while (close >= 0 && source[close + 1] === mark) close = source.indexOf(mark, close + 2);
  if (close < 0)
    throw new Fault("syntax", { start, end: source.length }, "This text is never closed.", `Add a ${mark}.`);
  return {
    kind: "string",
    text: source.slice(start + 1, close).replaceAll(mark + mark, mark),
    start,
    end: close + 1,
  };
}
