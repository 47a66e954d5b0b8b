export const EXPRESSION_CODES = {
  syntax: "PW4301",
  unknownName: "PW4302",
  wrongType: "PW4303",
  unsupported: "PW4304",
  tooLarge: "PW4305",
  wrongResult: "PW4306",
} as const;

/** A stretch of an expression's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Ends the compiling of one text at its first fault. It becomes a `Problem` once its place is known. */
export class Fault extends Error {
  constructor(
    readonly kind: keyof typeof EXPRESSION_CODES,
    readonly span: Span,
    problem: string,
    readonly fix: string,
    readonly nearMisses: readonly string[] = [],
  ) {
    super(problem);
  }
}
