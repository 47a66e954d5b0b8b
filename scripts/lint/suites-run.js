/**
 * Reports a uvu suite that is never run. The test runner sees that only when no other suite of the file runs.
 * @type {import("eslint").Rule.RuleModule}
 */
export const suitesRun = {
  meta: {
    type: "problem",
    messages: { neverRun: "This suite never runs. Add {{name}}.run() below its tests." },
  },
  create(context) {
    /** @param {import("eslint").Rule.Node} node */
    function check(node) {
      for (const { name, references } of context.sourceCode.getDeclaredVariables(node)) {
        if (!references.some(({ identifier }) => isRunOrExported(identifier))) {
          context.report({ node, messageId: "neverRun", data: { name } });
        }
      }
    }
    return {
      "VariableDeclaration:not(ExportNamedDeclaration > *) > [init.callee.name='suite']": check,
      "ImportDeclaration[source.value='uvu'] > [imported.name='test']": check,
    };
  },
};

/**
 * @param {import("eslint").Scope.Reference["identifier"]} identifier
 * @returns {boolean}
 */
function isRunOrExported(identifier) {
  const { parent } = /** @type {import("eslint").Rule.Node} */ (identifier);
  if (parent?.type === "MemberExpression") return "name" in parent.property && parent.property.name === "run";
  return parent?.type === "ReturnStatement" || parent?.type === "ExportSpecifier";
}
