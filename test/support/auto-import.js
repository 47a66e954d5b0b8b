import { join } from "node:path";
import ts from "typescript";
import * as values from "../../dist/runtime/index.js";
import { CHECKOUT } from "./compiler.js";

function exportedNames() {
  const entry = join(CHECKOUT, "dist/runtime/index.d.ts");
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
  return checker.getExportsOfModule(module).map(({ name }) => name);
}

const EXPORTS = exportedNames();

const declaresName = (node) =>
  ts.isClassDeclaration(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isEnumDeclaration(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isImportSpecifier(node) ||
  ts.isImportClause(node);

/** Imports the exports of "prewire" that a source uses and does not declare, without moving any line. */
export function withPrewireImport(text) {
  if (/from ["']prewire["']/.test(text)) return text;
  const used = new Set();
  const declared = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node)) used.add(node.text);
    if (declaresName(node)) declared.add(node.name?.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("source.ts", text, ts.ScriptTarget.Latest));
  const names = EXPORTS.filter((name) => used.has(name) && !declared.has(name));
  if (names.length === 0) return text;
  const specifiers = names.map((name) => (name in values ? name : `type ${name}`));
  return text.replace(/^\uFEFF?/, (mark) => `${mark}import { ${specifiers.join(", ")} } from "prewire"; `);
}
