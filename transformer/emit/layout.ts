import { isSequence, type Code } from "../model/code.js";

type List = Extract<Code, { kind: "list" }>;
type Name = Extract<Code, { kind: "import" | "local" | "point" }>;

const WIDTH = 110;
const STEP = "  ";

/** Turns code into text, breaking the lists that do not fit their line. */
export class Layout {
  readonly #lines: string[] = [];
  #line = "";

  constructor(private readonly resolve: (name: Name) => Code) {}

  text(fragment: Code): string {
    this.#write(fragment, "");
    return [...this.#lines.splice(0), this.#line].map((line) => line.trimEnd()).join("\n");
  }

  #write(fragment: Code, margin: string): void {
    if (typeof fragment === "string") {
      let start = 0;
      for (let end; (end = fragment.indexOf("\n", start)) >= 0; start = end + 1) {
        this.#line += fragment.slice(start, end);
        this.#newLine(margin);
      }
      this.#line += fragment.slice(start);
    } else if (isSequence(fragment)) {
      for (const part of fragment) this.#write(part, margin);
    } else if (fragment.kind === "indent") {
      const inner = margin + STEP;
      for (const line of fragment.lines) {
        this.#newLine(inner);
        this.#write(line, inner);
      }
    } else if (fragment.kind === "list") {
      this.#writeList(fragment, margin);
    } else {
      this.#write(this.resolve(fragment), margin);
    }
  }

  #writeList(list: List, margin: string): void {
    const { open, close, items } = list;
    const room = WIDTH - this.#line.length - 1;
    const flat = this.#flat(list, items.length === 0 ? Infinity : room);
    if (flat !== undefined) return this.#write(flat, margin);

    // A last argument that is an object, an array or a block opens on the line of the call.
    const head =
      open === "(" && endsOpen(items.at(-1)!)
        ? this.#flat(
            items.slice(0, -1).map((item) => [item, ", "]),
            room - 20,
          )
        : undefined;
    if (head !== undefined) return this.#write([open, head, items.at(-1)!, close], margin);
    const lines = items.map((item, index) => [item, open === "<" && index === items.length - 1 ? "" : ","]);
    this.#write([open, { kind: "indent", lines }, "\n", close], margin);
  }

  /** The code on one line, if it has no break of its own and fits. */
  #flat(whole: Code, room: number): string | undefined {
    let line = "";
    const add = (fragment: Code): boolean => {
      if (typeof fragment === "string") return (line += fragment).length <= room && !fragment.includes("\n");
      if (isSequence(fragment)) return fragment.every(add);
      if (fragment.kind === "indent") return false;
      if (fragment.kind !== "list") return add(this.resolve(fragment));
      const { open, close, items } = fragment;
      const pad = open === "{" && items.length > 0 ? " " : "";
      return (
        add(open + pad) &&
        items.every((item, index) => add(index > 0 ? ", " : "") && add(item)) &&
        add(pad + close)
      );
    };
    return add(whole) ? line : undefined;
  }

  #newLine(margin: string): void {
    this.#lines.push(this.#line);
    this.#line = margin;
  }
}

function endsOpen(fragment: Code): boolean {
  if (typeof fragment === "string") return fragment === "\n}";
  if (!isSequence(fragment))
    return fragment.kind === "list" && fragment.open !== "(" && fragment.items.length > 0;
  const last = fragment.findLast((part) => part !== "");
  return last !== undefined && endsOpen(last);
}
