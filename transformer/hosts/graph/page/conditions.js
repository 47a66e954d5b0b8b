const isProfile = (atom) => /^[^\s()"=]+$/.test(atom);

/** Splits at an operator that stands outside all brackets and quotes. */
function operandsOf(condition, operator) {
  const operands = [""];
  let depth = 0;
  for (const [token] of condition.matchAll(/"(?:\\.|[^"\\])*"| [&|] |[^]/g)) {
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (depth === 0 && token === operator) operands.push("");
    else operands[operands.length - 1] += token;
  }
  return operands;
}

/** 1 where it holds, 0 where it does not, and a half where that depends on more than profiles. */
function truthOf(condition, isActive) {
  for (const [operator, combine] of [
    [" | ", Math.max],
    [" & ", Math.min],
  ]) {
    const operands = operandsOf(condition, operator);
    if (operands.length > 1) return combine(...operands.map((operand) => truthOf(operand, isActive)));
  }
  if (condition.startsWith("!")) return 1 - truthOf(condition.slice(1), isActive);
  if (condition.startsWith("(") && condition.endsWith(")")) return truthOf(condition.slice(1, -1), isActive);
  if (condition === "false") return 0;
  return isProfile(condition) ? Number(isActive(condition)) : 0.5;
}

export const mayHold = (condition, profiles) =>
  condition === undefined || truthOf(condition, (profile) => profiles.has(profile)) > 0;

export function profilesIn(condition) {
  const profiles = [];
  if (condition !== undefined) truthOf(condition, (profile) => profiles.push(profile));
  return profiles;
}
