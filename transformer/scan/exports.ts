import type ts from "typescript";
import type { ExportRef } from "../model/facts.js";
import { compareText } from "../support/collections.js";
import type { Scanner } from "./scanner.js";

export interface Export {
  readonly path: readonly string[];
  readonly isTypeOnly: boolean;
}

/** The best name under which a file exports each of its declarations, namespaces' members too. */
export function exportsOf(scanner: Scanner, file: ts.SourceFile): Map<ts.Symbol, Export> {
  const { ts, checker } = scanner;
  const found = new Map<ts.Symbol, Export>();
  const module = checker.getSymbolAtLocation(file);
  const queue = module ? [{ container: module, prefix: [] as readonly string[] }] : [];
  for (const { container, prefix } of queue) {
    const entries = checker.getExportsOfModule(container).map((exported) => {
      const target = scanner.resolveAlias(exported);
      const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) ?? false;
      const rank =
        (isTypeOnly ? 4 : 0) + (exported.name === "default" ? 2 : exported.name === target.name ? 0 : 1);
      return { name: exported.name, target, isTypeOnly, rank };
    });
    for (const { name, target, isTypeOnly } of entries.sort(
      (a, b) => a.rank - b.rank || compareText(a.name, b.name),
    )) {
      if (found.has(target)) continue;
      const path = [...prefix, name];
      found.set(target, { path, isTypeOnly });
      const isLocalNamespace = target.declarations?.some(
        (node) => ts.isModuleDeclaration(node) && node.getSourceFile() === file,
      );
      if (isLocalNamespace) queue.push({ container: target, prefix: path });
    }
  }
  return found;
}

/**
 * The import through which an expression such as `pg.Pool` reaches its value. The wiring can repeat
 * it safely, since the user's file loads it anyway.
 */
export function importBehind(scanner: Scanner, expression: ts.Expression): ExportRef | undefined {
  const { ts, checker, sources } = scanner;
  const members: string[] = [];
  let head = expression;
  for (; ts.isPropertyAccessExpression(head); head = head.expression) members.unshift(head.name.text);
  const binding = ts.isIdentifier(head) ? checker.getSymbolAtLocation(head)?.declarations?.[0] : undefined;
  const statement = ts.findAncestor(binding, ts.isImportDeclaration);
  if (!binding || !statement || !ts.isStringLiteral(statement.moduleSpecifier)) return undefined;

  const name = ts.isImportSpecifier(binding)
    ? [(binding.propertyName ?? binding.name).text]
    : ts.isImportClause(binding)
      ? ["default"]
      : [];
  const path = [...name, ...members];
  const specifier = statement.moduleSpecifier.text;
  const target = checker.getSymbolAtLocation(statement.moduleSpecifier)?.valueDeclaration;
  if (path.length === 0) return undefined;
  if (target && ts.isSourceFile(target) && sources.isOwn(target))
    return { module: sources.pathOf(target), isPackage: false, path };
  return specifier.startsWith(".") ? undefined : { module: specifier, isPackage: true, path };
}
