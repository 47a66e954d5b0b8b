import { MAX_FILE_BYTES, MAX_NESTING } from "./limits.js";

export interface Entry {
  readonly text: string;
  readonly line: number;
}

/** The flat keys of a file, or of one document in it. */
export type Entries = Map<string, Entry>;

/** Reads one kind of file. Its errors never quote the text, which may hold secrets. */
export interface Format {
  parse(text: string): Entries[];
  readonly isVariables?: boolean;
}

export class FormatError extends Error {
  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(reason);
  }
}

/** Without a byte-order mark, and with `\n` for every line end. */
export const normalized = (text: string): string => text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");

export function refuseNesting(depth: number, line: number): void {
  if (depth > MAX_NESTING) throw new FormatError(line, `it is nested more than ${MAX_NESTING} deep`);
}

export const childKey = (parent: string, name: string): string =>
  parent === "" || name.startsWith("[") ? parent + name : `${parent}.${name}`;

/** Turns a tree into flat keys. Each key repeats its parents' names, so their sum has a limit. */
export class Flattener {
  entries: Entries = new Map();
  #size = 0;

  set(key: string, text: string, line: number): void {
    this.#size += key.length + text.length;
    if (this.#size > 4 * MAX_FILE_BYTES)
      throw new FormatError(line, "its keys and values come to more than 64 MB");
    this.entries.set(key, { text, line });
  }

  /** A list of plain values also answers as one text, so that a placeholder can ask for it. */
  endList(key: string, length: number, line: number): void {
    const items = Array.from({ length }, (_, index) => this.entries.get(`${key}[${index}]`)?.text);
    if (items.every((item) => item !== undefined && !item.includes(",")))
      this.set(key, items.join(","), line);
  }
}
