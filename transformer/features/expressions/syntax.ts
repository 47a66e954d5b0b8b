import type { Span } from "./codes.js";

export type Operator =
  | "or"
  | "and"
  | "=="
  | "!="
  | "<"
  | "<="
  | ">"
  | ">="
  | "matches"
  | "between"
  | "+"
  | "-"
  | "*"
  | "/"
  | "%"
  | "^"
  | "?:";

/** One step from a value. With no `target`, that value is `#this`. */
export type Step = Span & { readonly target: Node | undefined; readonly isSafe: boolean } & StepForm;

export type StepForm =
  | { readonly kind: "property"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Node[] }
  | { readonly kind: "index"; readonly index: Node }
  | { readonly kind: "all" | "first" | "last" | "project"; readonly body: Node };

export type Form =
  | { readonly kind: "literal"; readonly value: string | number | boolean | null }
  /** Text with placeholders. A bare one stands outside quotes, and takes the type that its place needs. */
  | { readonly kind: "setting"; readonly text: string; readonly isBare: boolean }
  /** `${key:#{…}}` */
  | { readonly kind: "fallback"; readonly text: string; readonly otherwise: Node }
  | { readonly kind: "variable" | "bean" | "type"; readonly name: string }
  | { readonly kind: "list" | "template"; readonly items: readonly Node[] }
  | { readonly kind: "map"; readonly entries: readonly (readonly [string, Node])[] }
  | { readonly kind: "unary"; readonly operator: "!" | "-" | "+"; readonly operand: Node }
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Node; readonly right: Node }
  | { readonly kind: "ternary"; readonly test: Node; readonly yes: Node; readonly no: Node };

export type Node = Step | (Span & Form);
export type NodeOf<Kind extends Node["kind"]> = Node & { readonly kind: Kind };

export const MAX_LENGTH = 10_000;
export const MAX_NESTING = 100;
