import { recordOf } from "./collections.js";
import { refuse, toText } from "./scalars.js";

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };

const unescaped = (text: string): string =>
  text.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) =>
    escape === "u"
      ? refuse("it has a \\u without four hexadecimal digits")
      : escape.length > 1
        ? String.fromCharCode(parseInt(escape.slice(1), 16))
        : (ESCAPES[escape] ?? escape),
  );

function entryOf(line: string): [string, string] {
  let end = 0;
  while (end < line.length && !"=: \t\f".includes(line[end]!)) end += line[end] === "\\" ? 2 : 1;
  return [unescaped(line.slice(0, end)), unescaped(line.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, ""))];
}

export function toProperties(value: unknown): Record<string, string> {
  if (typeof value !== "string") return recordOf(toText)(value);
  const entries: [string, string][] = [];
  let begun = "";
  for (const written of [...value.replace(/^\uFEFF/, "").split(/\r\n?|\n/), ""]) {
    const line = written.replace(/^[ \t\f]+/, "");
    if (!begun && /^(?:[#!]|$)/.test(line)) continue;
    if (line.replaceAll("\\\\", "").endsWith("\\")) begun += line.slice(0, -1);
    else {
      entries.push(entryOf(begun + line));
      begun = "";
    }
  }
  return Object.fromEntries(entries);
}
