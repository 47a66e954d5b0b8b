import { quote } from "../../support/words.js";
import { Fault, type Span } from "./codes.js";
import { placeholderEnd, tokenAt, type Token } from "./lexer.js";
import { MAX_LENGTH, MAX_NESTING, type Form, type Node, type Operator, type StepForm } from "./syntax.js";

const SPELLINGS = new Map(
  Object.entries({
    "||": "or",
    "&&": "and",
    not: "!",
    eq: "==",
    ne: "!=",
    lt: "<",
    le: "<=",
    gt: ">",
    ge: ">=",
    div: "/",
    mod: "%",
  }),
);
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));
const SELECTORS = new Map(
  Object.entries({ "?[": "all", "^[": "first", "$[": "last", "![": "project" } as const),
);
const UNSUPPORTED = ["=", "++", "--", "instanceof"];

/** From the loosest to the tightest. Comparisons and `^` do not chain. */
const LEVELS: readonly { readonly operators: readonly Operator[]; readonly chains: boolean }[] = [
  { operators: ["or"], chains: true },
  { operators: ["and"], chains: true },
  { operators: ["==", "!=", "<", "<=", ">", ">=", "matches", "between"], chains: false },
  { operators: ["+", "-"], chains: true },
  { operators: ["*", "/", "%"], chains: true },
  { operators: ["^"], chains: false },
];

export const tooDeep = (span: Span): Fault =>
  new Fault(
    "tooLarge",
    span,
    `The expression nests deeper than ${MAX_NESTING}.`,
    "Move the logic to a method of a bean.",
  );

function checkLength({ length }: string): void {
  if (length <= MAX_LENGTH) return;
  const problem = `The text has ${length} characters, and the limit is ${MAX_LENGTH}.`;
  throw new Fault("tooLarge", { start: 0, end: length }, problem, "Move the logic to a method of a bean.");
}

/** One expression, without `#{` and `}`. */
export function parseExpression(source: string): Node {
  checkLength(source);
  return new Parser(source, 0).until("").node;
}

/** Text with `#{…}` parts. A text that is just one part is that part. */
export function parseTemplate(source: string, from = 0, depth = 0): Node {
  checkLength(source);
  if (depth > MAX_NESTING) throw tooDeep({ start: from, end: source.length });
  const items: Node[] = [];
  let plainStart = from;
  const add = (start: number, end: number, node?: Node): number => {
    if (start > plainStart)
      items.push({ ...textForm(source.slice(plainStart, start)), start: plainStart, end: start });
    if (node) items.push(node);
    return (plainStart = end);
  };
  for (let at = from; at < source.length;) {
    const end =
      source.startsWith("${", at) && source[at - 1] !== "\\" ? placeholderEnd(source, at) : undefined;
    if (source.startsWith("#{", at)) {
      const part = new Parser(source, at + 2).until("}");
      at = add(at, part.end, part.node);
    } else if (end && source.slice(at, end).includes("#{")) {
      at = add(at, end, fallbackAt(source, { start: at, end }, depth));
    } else at = end ?? at + 1;
  }
  add(source.length, source.length);
  return items.length === 1 ? items[0]! : { kind: "template", items, start: from, end: source.length };
}

function fallbackAt(source: string, span: Span, depth: number): Node {
  const head = /^\$\{(?:[^:{}]|\$\{[^{}]*\})*:/.exec(source.slice(span.start, span.end))?.[0];
  if (!head)
    throw new Fault(
      "unsupported",
      span,
      "The key of a placeholder cannot be an expression.",
      "Write #{environment[…]}.",
    );
  const otherwise = parseTemplate(source.slice(0, span.end - 1), span.start + head.length, depth + 1);
  return { kind: "fallback", text: `${head.slice(0, -1)}}`, otherwise, ...span };
}

const textForm = (text: string): Form =>
  /\$\{[^]*\}/.test(text) ? { kind: "setting", text, isBare: false } : { kind: "literal", value: text };

class Parser {
  #token: Token;
  #end: number;
  #depth = 0;

  constructor(
    private readonly source: string,
    from: number,
  ) {
    this.#token = tokenAt(source, (this.#end = from));
  }

  until(closer: "" | "}"): { node: Node; end: number } {
    const node = this.#expression();
    if (this.#symbol !== closer) throw this.#unexpected(closer ? "an operator or }" : "an operator");
    return { node, end: this.#token.end };
  }

  /** The token as an operator or a bracket, in its usual spelling. */
  get #symbol(): string | undefined {
    const { kind, text } = this.#token;
    if (kind !== "word" && kind !== "symbol" && kind !== "end") return undefined;
    return SPELLINGS.get(text.toLowerCase()) ?? text.toLowerCase();
  }

  #next(): Token {
    const token = this.#token;
    this.#token = tokenAt(this.source, (this.#end = token.end));
    return token;
  }

  #take(symbol: string): boolean {
    if (this.#symbol !== symbol) return false;
    this.#next();
    return true;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) throw this.#unexpected(symbol);
  }

  #unexpected(wanted: string): Fault {
    const token = this.#token;
    if (UNSUPPORTED.includes(this.#symbol ?? "")) return unsupported(token, quote(token.text));
    const found = token.kind === "end" ? "ends" : `has ${quote(this.source.slice(token.start, token.end))}`;
    return new Fault(
      "syntax",
      token,
      `The expression ${found} where it needs ${wanted}.`,
      `Write ${wanted} here.`,
    );
  }

  #node(start: number, form: Form): Node {
    return { ...form, start, end: this.#end };
  }

  #nested(read: () => Node): Node {
    if (this.#depth++ > MAX_NESTING) throw tooDeep(this.#token);
    const node = read();
    this.#depth--;
    return node;
  }

  #expression(): Node {
    return this.#nested(() => {
      const { start } = this.#token;
      const left = this.#binary(0);
      if (this.#take("?:"))
        return this.#node(start, { kind: "binary", operator: "?:", left, right: this.#expression() });
      if (!this.#take("?")) return left;
      const yes = this.#expression();
      this.#expect(":");
      return this.#node(start, { kind: "ternary", test: left, yes, no: this.#expression() });
    });
  }

  #binary(level: number): Node {
    if (level === LEVELS.length) return this.#unary();
    const { operators, chains } = LEVELS[level]!;
    const { start } = this.#token;
    let left = this.#binary(level + 1);
    do {
      const operator = operators.find((one) => this.#take(one));
      if (!operator) break;
      left = this.#node(start, { kind: "binary", operator, left, right: this.#binary(level + 1) });
    } while (chains);
    return left;
  }

  #unary(): Node {
    const { start } = this.#token;
    const operator = (["!", "-", "+"] as const).find((one) => this.#take(one));
    if (operator)
      return this.#node(start, { kind: "unary", operator, operand: this.#nested(() => this.#unary()) });
    let node = this.#primary();
    for (;;) {
      const isSafe = this.#take("?.");
      if (isSafe || this.#symbol === "[" || this.#take(".")) node = this.#step(node, isSafe, "a name");
      else return node;
    }
  }

  #step(target: Node | undefined, isSafe: boolean, wanted: string): Node {
    const { start } = this.#token;
    return { ...this.#stepForm(wanted), target, isSafe, start, end: this.#end };
  }

  #stepForm(wanted: string): StepForm {
    const kind = SELECTORS.get(this.#symbol ?? "");
    if (kind || this.#symbol === "[") {
      this.#next();
      const inner = this.#expression();
      this.#expect("]");
      return kind ? { kind, body: inner } : { kind: "index", index: inner };
    }
    const name = this.#word(wanted);
    return this.#take("(") ? { kind: "call", name, args: this.#items(")") } : { kind: "property", name };
  }

  #word(wanted = "a name"): string {
    if (this.#token.kind !== "word") throw this.#unexpected(wanted);
    return this.#next().text;
  }

  #items(closer: string, items: Node[] = []): Node[] {
    if (items.length === 0 && this.#symbol !== closer) items.push(this.#expression());
    while (this.#take(",")) items.push(this.#expression());
    this.#expect(closer);
    return items;
  }

  #primary(): Node {
    const token = this.#token;
    const { kind, text, start } = token;
    const single = (form: Form): Node => ({ ...form, start, end: this.#next().end });
    if (kind === "number") return single({ kind: "literal", value: numberOf(token) });
    if (kind === "string") return single(textForm(text));
    if (kind === "placeholder") return single({ kind: "setting", text, isBare: true });
    const constant = CONSTANTS.get(text.toLowerCase());
    if (constant !== undefined) return single({ kind: "literal", value: constant });
    if (this.#take("(")) {
      const inner = this.#expression();
      this.#expect(")");
      return inner;
    }
    if (this.#take("{")) return this.#node(start, this.#collection());
    if (this.#take("#")) return this.#node(start, { kind: "variable", name: this.#word() });
    if (this.#take("@"))
      return this.#node(start, {
        kind: "bean",
        name: this.#token.kind === "string" ? this.#next().text : this.#word(),
      });
    if (text === "new" && tokenAt(this.source, token.end).kind === "word") throw unsupported(token, '"new"');
    if (text !== "T" || tokenAt(this.source, token.end).text !== "(")
      return this.#step(undefined, false, "a value");
    this.#next();
    this.#next();
    let name = this.#word();
    while (this.#take(".")) name += `.${this.#word()}`;
    this.#expect(")");
    return this.#node(start, { kind: "type", name });
  }

  #collection(): Form {
    if (this.#take("}")) return { kind: "list", items: [] };
    const entries: [string, Node][] = [];
    if (!this.#take(":")) {
      do {
        const key = this.#expression();
        if (entries.length === 0 && this.#symbol !== ":")
          return { kind: "list", items: this.#items("}", [key]) };
        this.#expect(":");
        entries.push([keyOf(key), this.#expression()]);
      } while (this.#take(","));
    }
    this.#expect("}");
    return { kind: "map", entries };
  }
}

const unsupported = (span: Span, what: string): Fault =>
  new Fault(
    "unsupported",
    span,
    `Expressions here do not have ${what}.`,
    "Compare with ==, or move the logic to a method of a bean.",
  );

function keyOf(node: Node): string {
  if (node.kind === "literal") return String(node.value);
  if (node.kind === "property" && !node.target) return node.name;
  throw unsupported(node, "computed keys");
}

function numberOf(token: Token): number {
  const digits = token.text.replace(/^0x/i.test(token.text) ? /l$/i : /[lfd]$/i, "");
  const value = Number(digits);
  if (/^(?:\d+$|0x)/i.test(digits) ? Number.isSafeInteger(value) : Number.isFinite(value)) return value;
  throw new Fault(
    "syntax",
    token,
    `A number cannot hold ${token.text} exactly.`,
    "Put it in quotes, and ask for a bigint.",
  );
}
