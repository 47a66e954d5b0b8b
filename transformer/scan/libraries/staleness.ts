import type ts from "typescript";
import type { StoredClass } from "../../model/library-index.js";
import { groupBy } from "../../support/collections.js";
import { memberName } from "../bean-calls.js";
import { classSymbol } from "../classes.js";
import type { Compiler, Scanner } from "../scanner.js";
import type { Library } from "./library.js";
import * as syntax from "./syntax.js";

/** The first sign that an index is not from the build that made the package. */
export function findStaleness(scanner: Scanner, library: Library): string | undefined {
  const { ts, libraries } = scanner;
  for (const node of libraries.classesIn(library)) {
    const entry = library.entryOf(node);
    const change = entry
      ? changeIn(ts, entry, node)
      : libraries.exportOf(classSymbol(scanner, node)) &&
        `the package exports a class ${syntax.storedName(ts, node)} that matches no class in it`;
    if (change) return change;
  }
  // An installed package may ship sources, but nobody edits them there.
  return library.dir.includes("/node_modules/") ? undefined : changeInSources(ts, library);
}

export function classesAt(ts: Compiler, path: string): ts.ClassDeclaration[] | undefined {
  const text = ts.sys.readFile(path);
  if (text === undefined) return undefined;
  return syntax.declaredClasses(ts, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
}

function changeIn(ts: Compiler, entry: StoredClass, node: ts.ClassDeclaration): string | undefined {
  const declared = syntax.constructorParameters(ts, node).map((part) => syntax.parameterName(ts, part));
  const listed = (entry.parameters ?? []).map(({ name }) => name);
  if (declared.length !== listed.length || declared.some((name, index) => name !== listed[index]))
    return `the constructor of ${entry.name} takes (${declared.join(", ")}), not (${listed.join(", ")})`;
  const names = new Set(node.members.map((member) => memberName({ ts }, member)));
  const lost = entry.members?.find(({ name, annotations }) => annotations && !names.has(name));
  return lost && `${entry.name} no longer declares ${lost.name}`;
}

function changeInSources(ts: Compiler, library: Library): string | undefined {
  for (const [file, entries] of groupBy(library.classes, (entry) => entry.file)) {
    const nodes = classesAt(ts, `${library.dir}/${file}`);
    if (!nodes) continue;
    const now = new Map(nodes.map((node) => [syntax.storedName(ts, node), syntax.decoratorDigest(ts, node)]));
    const then = new Map(entries.map(({ name, digest }) => [name, digest]));
    const changed = [...now.keys(), ...then.keys()].find((name) => now.get(name) !== then.get(name));
    if (changed) return `the decorators of ${changed} in ${file} have changed since`;
  }
  return undefined;
}
