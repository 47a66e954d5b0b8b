import type ts from "typescript";
import type { Scanner } from "../../scan/scanner.js";

/** What the project's code takes from a context itself. */
export interface Lookups {
  readonly names: readonly string[];
  readonly classNames: readonly string[];
}

/** Finds `beans.x`, `beans["x"]`, `{ x } = beans` and `getBean(X)`. By syntax, since the wiring may not exist yet. */
export function findLookups(scanner: Scanner): Lookups {
  const { ts } = scanner;
  const names: string[] = [];
  const classNames: string[] = [];
  const lastName = (node: ts.Node | undefined): string => {
    const name = node && ts.isPropertyAccessExpression(node) ? node.name : node;
    return name && ts.isIdentifier(name) ? name.text : "";
  };
  const pending: ts.Node[] = scanner.sources.files.filter(({ text }) => /beans|getBean/.test(text));
  for (let node; (node = pending.pop());) {
    if (ts.isPropertyAccessExpression(node) && lastName(node.expression) === "beans") {
      names.push(node.name.text);
    } else if (ts.isElementAccessExpression(node) && lastName(node.expression) === "beans") {
      if (ts.isStringLiteralLike(node.argumentExpression)) names.push(node.argumentExpression.text);
    } else if (ts.isObjectBindingPattern(node)) {
      const { parent } = node;
      if (lastName(ts.isBindingElement(parent) ? parent.propertyName : parent.initializer) === "beans")
        names.push(...node.elements.map(({ propertyName, name }) => lastName(propertyName ?? name)));
    } else if (ts.isCallExpression(node) && lastName(node.expression).startsWith("getBean")) {
      const [key] = node.arguments;
      if (key && ts.isStringLiteralLike(key)) names.push(key.text);
      else if (key)
        classNames.push(scanner.symbolAt(key)?.declarations?.find(ts.isClassLike)?.name?.text ?? "");
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return { names, classNames: classNames.filter(Boolean) };
}
