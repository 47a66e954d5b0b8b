import type { Place } from "../../../model/problem.js";
import { quote } from "../../../support/words.js";
import { MAX_DEPTH, READ_CODES } from "./codes.js";
import { FileFault } from "./element.js";

const MAX_EXPANSION = 1_000_000;

const DECLARATION =
  /<!--.*?(?:-->|$)|"[^"]*"|'[^']*'|<!ATTLIST|<!ENTITY\s+(%\s+)?([^\s>]+)\s+(?:"([^"]*)"|'([^']*)')?/gs;

/** The entities that a DOCTYPE declares as plain text. Those that would load a file or hold markup are refused. */
export function declaredEntities(doctype: Place, source: string): Map<string, string> {
  const declared = new Map<string, string>();
  const text = source.slice(doctype.start, doctype.start + doctype.length);
  for (const match of text.matchAll(DECLARATION)) {
    const [whole, isParameter, name, double, single] = match;
    const refuse = (problem: string, fix: string): FileFault => {
      const place = { file: doctype.file, start: doctype.start + match.index, length: whole.length };
      return new FileFault(READ_CODES.refusedEntity, place, problem, fix);
    };
    if (whole === "<!ATTLIST")
      throw refuse("<!ATTLIST> is not supported.", "Write the attributes on the elements.");
    if (name === undefined) continue;
    const value = double ?? single;
    const fix = "Use <import> for beans, or a placeholder for a value.";
    if (value === undefined)
      throw refuse(`The entity ${quote(name)} is external, and external entities are refused.`, fix);
    if (isParameter || value.includes("<")) throw refuse(`The entity ${quote(name)} is not plain text.`, fix);
    if (!declared.has(name)) declared.set(name, value.replace(/\r\n?/g, "\n"));
  }
  return declared;
}

/** Adds `declared` to the parser's table. All uses in a file share one budget. */
export function defineEntities(
  table: Record<string, string>,
  declared: ReadonlyMap<string, string>,
  here: () => Place,
): void {
  let budget = MAX_EXPANSION;
  let depth = 0;
  const resolve = (reference: string, name: string): string => {
    const code = /^#(x[\da-f]+|\d+)$/i.test(name) ? Number(`0${name.slice(1)}`) : 0;
    const text = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : table[name];
    if (typeof text === "string") return text;
    throw new FileFault(READ_CODES.malformed, here(), `${reference} is not declared.`, "Declare the entity.");
  };
  for (const [name, value] of declared) {
    if (name in table) continue;
    const get = (): string => {
      budget -= value.length + 1;
      if (budget < 0 || ++depth > MAX_DEPTH) {
        const problem = `Entities expand to more than ${MAX_EXPANSION} characters or ${MAX_DEPTH} levels.`;
        throw new FileFault(
          READ_CODES.pastLimit,
          here(),
          problem,
          "Write the text out, or use placeholders.",
        );
      }
      const text = value.replace(/&([^\s&;]+);/g, resolve);
      depth--;
      return text;
    };
    Object.defineProperty(table, name, { get });
  }
}
