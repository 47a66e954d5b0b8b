// A `.d.ts` shows a private member as `private name;`. The index keeps the rest, as TypeScript.
import { posix } from "node:path";
import type ts from "typescript";
import { formatLetter, withoutExtension } from "../../support/paths.js";
import { memberName } from "../bean-calls.js";
import type { Compiler, Scanner } from "../scanner.js";
import type { Library } from "./library.js";
import { declaredClasses, isPrivate, isStatic, parameterName } from "./syntax.js";

type Edit = readonly [start: number, end: number, text: string];

function edited(text: string, edits: readonly Edit[]): string {
  let from = 0;
  const parts = edits.map(([start, end, inserted]) => {
    const kept = text.slice(from, start);
    from = end;
    return kept + inserted;
  });
  return parts.join("") + text.slice(from);
}

/** What follows the member's name. Imported names become `import()` types, as the `.d.ts` drops their imports. */
export function signatureOf(scanner: Scanner, member: ts.ClassElement): string | undefined {
  const { ts, checker } = scanner;
  const typeOf = (written: ts.TypeNode | undefined, inferred: () => ts.Type): string =>
    selfContained(
      scanner,
      member,
      written?.getText() ?? checker.typeToString(inferred(), undefined, ts.TypeFormatFlags.NoTruncation),
    );
  const point = (node: ts.ParameterDeclaration | ts.PropertyDeclaration): string =>
    `${node.questionToken || node.initializer ? "?" : ""}: ${typeOf(node.type, () => checker.getTypeAtLocation(node))}`;

  if (ts.isPropertyDeclaration(member)) return point(member);
  if (!ts.isMethodDeclaration(member) && !ts.isSetAccessor(member)) return undefined;
  const parameters = member.parameters.map(
    (node, index) =>
      `${node.dotDotDotToken ? "..." : ""}${parameterName(ts, node) || `_${index}`}${point(node)}`,
  );
  if (ts.isSetAccessor(member)) return `(${parameters.join(", ")})`;
  const result = typeOf(member.type, () => checker.getSignatureFromDeclaration(member)!.getReturnType());
  return `(${parameters.join(", ")}): ${result}`;
}

function selfContained(scanner: Scanner, at: ts.Node, type: string): string {
  const { ts } = scanner;
  const prefix = "type T = ";
  const parse = (text: string): ts.SourceFile =>
    ts.createSourceFile("type.ts", text, ts.ScriptTarget.Latest, true);
  const file = parse(prefix + type);
  const edits: Edit[] = [];
  const visit = (node: ts.Node): void => {
    let head = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isTypeQueryNode(node)
        ? node.exprName
        : undefined;
    while (head && ts.isQualifiedName(head)) head = head.left;
    const imported = head && importTypeOf(scanner, at, head.text);
    if (head && imported) edits.push([head.getStart(), head.end, imported]);
    ts.forEachChild(node, visit);
  };
  visit(file);
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return printer.printFile(parse(edited(file.text, edits))).slice(prefix.length, -";\n".length);
}

function importTypeOf({ ts, checker, sources }: Scanner, at: ts.Node, name: string): string | undefined {
  const binding = checker.resolveName(name, at, ts.SymbolFlags.All, true)?.declarations?.[0];
  const specifier = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
  if (!binding || !specifier || !ts.isStringLiteral(specifier)) return undefined;
  const target = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  let module = specifier.text;
  if (target && ts.isSourceFile(target) && sources.isOwn(target)) {
    const path = posix.relative(posix.dirname(at.getSourceFile().fileName), target.fileName);
    module = `${path.startsWith("../") ? "" : "./"}${withoutExtension(path)}.${formatLetter(path)}js`;
  }
  const exported = ts.isImportSpecifier(binding)
    ? `.${(binding.propertyName ?? binding.name).text}`
    : ts.isImportClause(binding)
      ? ".default"
      : "";
  return `import(${JSON.stringify(module)})${exported}`;
}

/** The text of a library's declaration file with its decorated private members written out. */
export function withSignatures(ts: Compiler, file: ts.SourceFile, library: Library): string {
  const exists = (module: string): boolean =>
    ts.sys.fileExists(
      `${posix.join(posix.dirname(file.fileName), withoutExtension(module))}.d.${formatLetter(module)}ts`,
    );
  const edits = declaredClasses(ts, file).flatMap((node) =>
    node.members.flatMap((member): Edit[] => {
      if (!member.name || !isPrivate(ts, member) || ts.isGetAccessor(member)) return [];
      const signature = library
        .memberOf(node, memberName({ ts }, member), isStatic(ts, member))
        // Bundled declarations have lost their files, and hold the type under its bare name.
        ?.signature?.replace(/import\("(\.[^"]*)"\)\./g, (whole, module: string) =>
          exists(module) ? whole : "",
        );
      return signature ? [[member.name.end, member.end, `${signature};`]] : [];
    }),
  );
  return edited(file.text, edits);
}
