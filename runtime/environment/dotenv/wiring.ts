import { FormatError, normalized, type Entries, type Format } from "../document.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" };

/** `KEY=value` lines. Node's own `parseEnv` gives no line numbers, and passes over malformed lines. */
export const dotenvFormat: Format = {
  isVariables: true,
  parse(text) {
    const entries: Entries = new Map();
    const lines = normalized(text).split("\n");
    for (let index = 0; index < lines.length; index++) {
      const line = index + 1;
      const content = lines[index]!.trimStart();
      if (content === "" || content.startsWith("#")) continue;
      const [, key, rest] = /^(?:export\s+)?([^\s=]+)\s*=(.*)/s.exec(content) ?? [];
      if (key === undefined || rest === undefined) throw new FormatError(line, "a line must be KEY=value");
      const quote = /^\s*(["'`])/.exec(rest)?.[1];
      if (!quote) {
        entries.set(key, { text: rest.replace(/\s#.*/s, "").trim(), line });
        continue;
      }
      const pieces: string[] = [];
      for (let piece = rest.trimStart().slice(1); ; piece = lines[index]!) {
        let end = 0;
        while (end < piece.length && piece[end] !== quote)
          end += quote === '"' && piece[end] === "\\" ? 2 : 1;
        pieces.push(piece.slice(0, end));
        if (end < piece.length) {
          if (/^\s*(?:#|$)/.test(piece.slice(end + 1))) break;
          throw new FormatError(index + 1, "there is text after the closing quote");
        }
        if (++index >= lines.length) throw new FormatError(line, "a quote is not closed");
      }
      const value = pieces.join("\n");
      const unescaped =
        quote === '"' ? value.replace(/\\(.)/g, (all, char: string) => ESCAPES[char] ?? all) : value;
      entries.set(key, { text: unescaped, line });
    }
    return [entries];
  },
};
