import { childKey, Flattener, FormatError, normalized, refuseNesting, type Format } from "../document.js";

const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** `JSON.parse` would round long numbers, give no lines, and quote the text in its errors. */
class JsonReader extends Flattener {
  #at = 0;
  #line = 1;

  constructor(private readonly text: string) {
    super();
    if (this.#peek() === undefined) return;
    if (this.#peek() !== "{") this.#refuse("the top level must be an object");
    this.#value("", 0);
    if (this.#peek() !== undefined) this.#refuse("there is text after the closing }");
  }

  #refuse(reason: string): never {
    throw new FormatError(this.#line, reason);
  }

  #peek(): string | undefined {
    for (; " \t\n".includes(this.text[this.#at] ?? "end"); this.#at++)
      if (this.text[this.#at] === "\n") this.#line++;
    const char = this.text[this.#at];
    if (char === "#" || (char === "/" && "/*".includes(this.text[this.#at + 1] ?? "end")))
      this.#refuse("JSON allows no comments. Remove this one, or use a YAML file");
    if (char === "'") this.#refuse("JSON allows no single quotes. Use double quotes");
    return char;
  }

  #take(char: string): boolean {
    return this.#peek() === char && ++this.#at > 0;
  }

  #string(): string {
    if (this.#peek() !== '"') this.#refuse("a key in double quotes is expected");
    const start = this.#at++;
    while (this.#at < this.text.length && this.text[this.#at] !== '"')
      this.#at += this.text[this.#at] === "\\" ? 2 : 1;
    try {
      return JSON.parse(this.text.slice(start, ++this.#at)) as string;
    } catch {
      return this.#refuse("a string is not closed, or has a wrong escape");
    }
  }

  #items(close: string, read: (index: number) => void): number {
    if (this.#take(close)) return 0;
    let count = 0;
    for (read(count++); this.#take(","); read(count++)) {
      const line = this.#line;
      if (this.#peek() === close)
        throw new FormatError(line, `JSON allows no trailing comma. Remove the one before ${close}`);
    }
    return this.#take(close) ? count : this.#refuse(`a comma or ${close} is expected`);
  }

  #value(key: string, depth: number): void {
    const isString = this.#peek() === '"';
    const line = this.#line;
    refuseNesting(depth, line);
    if (isString) return this.set(key, this.#string(), line);
    if (this.#take("[")) {
      const length = this.#items("]", (index) => this.#value(`${key}[${index}]`, depth + 1));
      return this.endList(key, length, line);
    }
    if (this.#take("{")) {
      const names = new Set<string>();
      const size = this.#items("}", () => {
        const name = this.#string();
        if (names.has(name)) this.#refuse(`the key ${childKey(key, name)} is there twice`);
        names.add(name);
        if (!this.#take(":")) this.#refuse("a colon is expected");
        this.#value(childKey(key, name), depth + 1);
      });
      if (size === 0 && key) this.set(key, "", line);
      return;
    }
    SCALAR.lastIndex = this.#at;
    const scalar = SCALAR.exec(this.text)?.[0] ?? this.#refuse("a value is expected");
    this.#at += scalar.length;
    if (scalar !== "null") this.set(key, scalar, line);
  }
}

/** Numbers keep their digits, and `null` is an absent key. */
export const jsonFormat: Format = { parse: (text) => [new JsonReader(normalized(text)).entries] };
