import { FormatError, normalized, type Entries, type Format } from "../document.js";

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };
const BLANKS = /^[ \t\f]+/;

function unescape(text: string, line: number): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.?)/gs, (_, escape: string) => {
    if (escape === "u") throw new FormatError(line, "\\u needs four hex digits. Write \\\\ for a backslash");
    return escape.length > 1
      ? String.fromCharCode(parseInt(escape.slice(1), 16))
      : (ESCAPES[escape] ?? escape);
  });
}

function continues(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === "\\") count++;
  return count % 2 === 1;
}

/** Java's .properties format. Written here because a malformed escape must be refused, with its line. */
export const propertiesFormat: Format = {
  parse(text) {
    const entries: Entries = new Map();
    const lines = normalized(text).split("\n");
    for (let index = 0; index < lines.length; index++) {
      const line = index + 1;
      let piece = lines[index]!.replace(BLANKS, "");
      if (/^(?:[#!]|\\?$)/.test(piece)) continue;
      let whole = "";
      while (continues(piece)) {
        whole += piece.slice(0, -1);
        piece = (lines[++index] ?? "").replace(BLANKS, "");
      }
      whole += piece;
      let end = 0;
      while (end < whole.length && !"=: \t\f".includes(whole[end]!)) end += whole[end] === "\\" ? 2 : 1;
      const value = whole.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, "");
      entries.set(unescape(whole.slice(0, end), line), { text: unescape(value, line), line });
    }
    return [entries];
  },
};
