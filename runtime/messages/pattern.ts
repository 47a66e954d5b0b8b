import { MessageFormatError } from "./errors.js";

export type Part = string | Placeholder;

export interface Placeholder {
  readonly name: string;
  readonly type?: "number" | "date" | "time" | "choice";
  readonly style?: string;
  readonly choices?: readonly Choice[];
}

export interface Choice {
  readonly limit: number;
  readonly isExclusive: boolean;
  readonly parts: readonly Part[];
}

const MAX_NESTING = 100;

/**
 * Java's MessageFormat, with ICU's apostrophes: one quotes only before a brace. Written here because
 * the ICU libraries refuse `choice`.
 */
export function parsePattern(text: string): Part[] {
  let at = 0;
  const fail = (reason: string): never => {
    throw new MessageFormatError(`${reason} at column ${at + 1}`);
  };
  const readUntil = (stops: string): string => {
    const start = at;
    while (at < text.length && !stops.includes(text[at]!)) at++;
    return at < text.length
      ? text.slice(start, at).trim()
      : fail(`a "{" is not closed. Write '{' for a plain one`);
  };

  function readParts(depth: number): Part[] {
    if (depth > MAX_NESTING) fail(`choices are nested more than ${MAX_NESTING} deep`);
    const parts: Part[] = [];
    let literal = "";
    for (let isQuoted = false; at < text.length; at++) {
      const [char, next] = [text[at]!, text[at + 1]];
      if (char === "'" && next === "'") literal += text[at++];
      else if (char === "'" && (isQuoted || next === "{" || next === "}" || (depth > 0 && next === "|")))
        isQuoted = !isQuoted;
      else if (isQuoted) literal += char;
      else if (depth > 0 && (char === "|" || char === "}")) break;
      else if (char !== "{") literal += char;
      else {
        parts.push(literal, readPlaceholder(depth));
        literal = "";
      }
    }
    return [...parts, literal];
  }

  /** Ends on the closing brace. */
  function readPlaceholder(depth: number): Placeholder {
    at++;
    const name = readUntil(",}");
    if (!/^[\p{L}\d_$][\p{L}\d_$.]*$/u.test(name)) fail("an argument needs a number or a name");
    if (text[at] === "}") return { name };
    at++;
    const type = readUntil(",}").toLowerCase();
    if (type === "choice") return { name, type, choices: readChoices(depth) };
    if (type !== "number" && type !== "date" && type !== "time")
      return fail("the format is not number, date, time or choice");
    if (text[at] === "}") return { name, type, style: "" };
    const start = ++at;
    for (readUntil("'}"); text[at] === "'"; readUntil("'}")) {
      at++;
      readUntil("'");
      at++;
    }
    return { name, type, style: text.slice(start, at) };
  }

  function readChoices(depth: number): Choice[] {
    const choices: Choice[] = [];
    do {
      if (text[at++] === "}") fail("a choice needs options, such as 0#none|1#one");
      const written = readUntil("#<≤|}");
      const limit = written === "" ? NaN : Number(written.replace("∞", "Infinity"));
      if (Number.isNaN(limit) || "|}".includes(text[at]!)) fail("an option must start like 1# or 1<");
      const isExclusive = text[at++] === "<";
      const last = choices.at(-1);
      if (last && (limit < last.limit || (limit === last.limit && (last.isExclusive || !isExclusive))))
        fail("the options must be in ascending order");
      choices.push({ limit, isExclusive, parts: readParts(depth + 1) });
      readUntil("|}");
    } while (text[at] === "|");
    return choices;
  }

  return readParts(0);
}
