/** What a profile expression is turned into: a truth value at run time, a formula in the build. */
export interface ProfileAlgebra<T> {
  profile(name: string): T;
  not(part: T): T;
  all(parts: T[]): T;
  any(parts: T[]): T;
}

const MAX_NESTING = 100;

/** Reads `dev`, `!prod` or `eu & (dev | test)`. Throws the cause if the text is malformed. */
export function foldProfiles<T>(expression: string, algebra: ProfileAlgebra<T>): T {
  const tokens = expression.match(/[!&|()]|[^\s!&|()]+/g) ?? [];
  let at = 0;
  const refuse = (reason: string): never => {
    throw new Error(`${JSON.stringify(expression.slice(0, 200))} is no profile expression: ${reason}.`);
  };
  const operand = (depth: number): T => {
    if (depth > MAX_NESTING) refuse(`it is nested more than ${MAX_NESTING} deep`);
    const token = tokens[at++];
    if (token === "!") return algebra.not(operand(depth + 1));
    if (token === undefined || "&|)".includes(token)) return refuse("a profile's name is missing");
    if (token.includes(",")) refuse("use | between profiles, not a comma");
    if (token !== "(") return algebra.profile(token);
    const inner = sequence(depth + 1);
    return tokens[at++] === ")" ? inner : refuse("a bracket is not closed");
  };
  const sequence = (depth: number): T => {
    const parts = [operand(depth)];
    const operator = tokens[at];
    while (tokens[at] === "&" || tokens[at] === "|") {
      if (tokens[at++] !== operator) refuse("& and | need brackets between them");
      parts.push(operand(depth));
    }
    return operator === "|" ? algebra.any(parts) : algebra.all(parts);
  };
  const result = sequence(0);
  return at < tokens.length ? refuse(`${JSON.stringify(tokens[at])} is not expected there`) : result;
}

export function evaluateProfiles(expression: string, isActive: (profile: string) => boolean): boolean {
  return foldProfiles<boolean>(expression, {
    profile: isActive,
    not: (part) => !part,
    all: (parts) => parts.every(Boolean),
    any: (parts) => parts.some(Boolean),
  });
}
