/** One step of a property path: `.name`, or `[name]` with its quotes removed. */
export interface PathStep {
  readonly kind: "property" | "key";
  readonly name: string;
}

/** A path is malformed, or longer than allowed. */
export class PathSyntaxError extends Error {
  override name = "PathSyntaxError";

  constructor(
    readonly path: string,
    readonly reason: string,
    readonly isTooDeep = false,
  ) {
    super(`Invalid property path ${quotePath(path)}: ${reason}.`);
  }
}

export const DEFAULT_MAX_DEPTH = 100;
export const DEFAULT_MAX_INDEX = 256;

/** A path as an error shows it: escaped and short, since it may come from a request. */
export const quotePath = (path: string): string =>
  JSON.stringify(path.length > 120 ? `${path.slice(0, 120)}…` : path);

/** Reads `a.b`, `a[2]`, `a[key]` and `a['key']` in linear time, or throws a `PathSyntaxError`. */
export function parsePath(text: string, maxDepth: number = DEFAULT_MAX_DEPTH): PathStep[] {
  const steps: PathStep[] = [];
  const add = (kind: PathStep["kind"], name: string): void => {
    if (steps.push({ kind, name }) > maxDepth)
      throw new PathSyntaxError(text, `it has more than ${maxDepth} steps`, true);
  };
  for (let at = 0; ; at++) {
    const start = at;
    while (at < text.length && !".[]".includes(text[at]!)) at++;
    if (at === start) throw new PathSyntaxError(text, `a property name is missing at column ${at + 1}`);
    add("property", text.slice(start, at));
    while (text[at] === "[") {
      const [name, end] = readKey(text, at);
      add("key", name);
      at = end;
    }
    if (at === text.length) return steps;
    if (text[at] !== ".") throw new PathSyntaxError(text, `"." or "[" is expected at column ${at + 1}`);
  }
}

function readKey(text: string, open: number): [key: string, end: number] {
  const quote = text[open + 1];
  const endQuote = quote === "'" || quote === '"' ? text.indexOf(`${quote}]`, open + 2) : -1;
  if (endQuote >= 0) return [text.slice(open + 2, endQuote), endQuote + 2];
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]" && --depth === 0) {
      if (at === open + 1) throw new PathSyntaxError(text, `the key at column ${open + 1} is empty`);
      return [text.slice(open + 1, at), at + 1];
    }
  }
  throw new PathSyntaxError(text, `the "[" at column ${open + 1} is not closed`);
}

/** The path for some steps, with keys quoted only where they must be. */
export function printPath(steps: readonly PathStep[]): string {
  const print = ({ kind, name }: PathStep, position: number): string => {
    if (kind === "property") return position === 0 ? name : `.${name}`;
    if (!/^$|^['"]|[[\]]/.test(name)) return `[${name}]`;
    return name.includes("']") ? `["${name}"]` : `['${name}']`;
  };
  return steps.map(print).join("");
}
