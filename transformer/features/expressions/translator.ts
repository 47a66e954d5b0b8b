import { array, code, joined, object, text } from "../../model/code.js";
import { quote } from "../../support/words.js";
import { Fault } from "./codes.js";
import { binary, ternary, unary } from "./operators.js";
import { tooDeep } from "./parser.js";
import { helper, unknownName, type Context, type Scope } from "./scope.js";
import { beanNamed, MATH, step } from "./steps.js";
import { MAX_NESTING, type Node, type NodeOf } from "./syntax.js";
import { common, listOf, NULL, STRING, tight, type Type, type Typed } from "./types.js";

/** What has no value of its own, and so can only be read from. */
const SOURCES: readonly Type["kind"][] = ["beans", "math", "variables"];

/** Checks the types of one parsed text, and writes its TypeScript. */
export class Translator implements Context {
  #current: () => Typed;
  #depth = 0;
  #arrows = 0;
  readonly #targets = new Set<Node | undefined>();

  constructor(
    readonly scope: Scope,
    private readonly source: string,
  ) {
    this.#current = () => scope.root;
  }

  current(): Typed {
    return this.#current();
  }

  sourceOf(node: Node): string {
    let first = node;
    while ("target" in first && first.target) first = first.target;
    return this.source.slice(first.start, node.end);
  }

  value(node: Node, hint?: Type): Typed {
    if (this.#depth > MAX_NESTING) throw tooDeep(node);
    if ("target" in node) this.#targets.add(node.target);
    this.#depth++;
    try {
      const value = this.#translate(node, hint);
      if (!SOURCES.includes(value.type.kind) || this.#targets.has(node)) return value;
      throw new Fault(
        "wrongType",
        node,
        `${quote(this.sourceOf(node))} is no value.`,
        "Read one of its members.",
      );
    } finally {
      this.#depth--;
    }
  }

  arrow(type: Type, body: (value: Typed) => Typed): Typed {
    return this.#function(type, (parameter) => body(parameter()));
  }

  lambda(item: Type, body: () => Typed): Typed {
    return this.#function(item, (parameter) => this.#within(parameter, body));
  }

  fromRoot(body: () => Typed): Typed {
    return this.#within(() => this.scope.root, body);
  }

  #within(current: () => Typed, body: () => Typed): Typed {
    const outer = this.#current;
    this.#current = current;
    try {
      return body();
    } finally {
      this.#current = outer;
    }
  }

  #function(type: Type, body: (parameter: () => Typed) => Typed): Typed {
    // No name of the wiring starts with `$`, so a parameter hides no bean.
    const name = `$item${this.#arrows++ || ""}`;
    let parameters = "";
    const result = body(() => ({ code: (parameters = name), type }));
    this.#arrows--;
    return {
      code: code`(${parameters}) => ${result.type.kind === "struct" ? tight(result) : result.code}`,
      type: result.type,
    };
  }

  #translate(node: Node, hint: Type | undefined): Typed {
    const { scope } = this;
    switch (node.kind) {
      case "literal":
        return literal(node);
      case "setting": {
        const kind = node.isBare ? settingKind(hint) : "string";
        return { code: scope.setting(node.text, kind, false, node), type: { kind } };
      }
      case "fallback": {
        const otherwise = this.value(node.otherwise, hint);
        const kind = settingKind(hint);
        const setting = scope.setting(node.text, kind, true, node);
        return {
          code: code`${setting} ?? ${tight(otherwise)}`,
          type: common([{ kind }, otherwise.type]),
          isLoose: true,
        };
      }
      case "variable": {
        const value =
          node.name === "this"
            ? this.current()
            : node.name === "root"
              ? scope.root
              : scope.variable(node.name);
        if (value) return value;
        throw unknownName(node, `There is no variable #${node.name}.`, node.name, ["this", "root"]);
      }
      case "bean":
        return beanNamed(scope, node.name, node);
      case "type":
        if (node.name === "Math" || node.name === "java.lang.Math") return MATH;
        throw new Fault(
          "unsupported",
          node,
          `T(${node.name}) is not known: the only type is Math.`,
          "Call a method of a bean.",
        );
      case "list": {
        const items = node.items.map((item) => this.value(item, hint));
        return {
          code: array(items.map((item) => item.code)),
          type: listOf(common(items.map(({ type }) => type))),
        };
      }
      case "map": {
        const entries = [...new Map(node.entries.map(([key, value]) => [key, this.value(value)]))];
        const fields = entries.map(([key, { type }]) => [key, type] as const);
        return {
          code: object(entries.map(([key, value]) => [key, value.code])),
          type: { kind: "struct", fields },
          isLoose: true,
        };
      }
      case "template": {
        const parts = node.items.map((item) => {
          const part = this.value(item);
          return part.type.kind === "string" && !part.type.isNullable
            ? tight(part)
            : helper("toPart", part.code);
        });
        return { code: parts.length > 0 ? joined(parts, " + ") : '""', type: STRING, isLoose: true };
      }
      case "unary":
        return unary(this, node);
      case "binary":
        return binary(this, node, hint);
      case "ternary":
        return ternary(this, node, hint);
      default:
        return step(this, node);
    }
  }
}

const settingKind = (hint: Type | undefined): "string" | "number" | "boolean" =>
  hint?.kind === "number" || hint?.kind === "boolean" ? hint.kind : "string";

function literal({ value }: NodeOf<"literal">): Typed {
  if (value === null) return { code: "null", type: NULL };
  const kind = typeof value as "string" | "number" | "boolean";
  return { code: typeof value === "string" ? text(value) : String(value), type: { kind, values: [value] } };
}
