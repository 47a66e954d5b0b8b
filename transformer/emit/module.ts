import type { Code, Local } from "../model/code.js";
import { isSequence, joined } from "../model/code.js";
import type { Graph } from "../model/graph.js";
import { Names } from "../support/names.js";
import { wiringFileOf, wiringHeader } from "../support/paths.js";
import { Imports } from "./imports.js";
import { Layout } from "./layout.js";

type Leaf = Exclude<Code, readonly Code[] | { kind: "list" | "indent" }>;

function eachLeaf(fragment: Code, visit: (leaf: Leaf) => void): void {
  if (typeof fragment === "string") return visit(fragment);
  if (isSequence(fragment)) return fragment.forEach((part) => eachLeaf(part, visit));
  if (fragment.kind !== "list" && fragment.kind !== "indent") return visit(fragment);
  (fragment.kind === "list" ? fragment.items : fragment.lines).forEach((part) => {
    visit(" ");
    eachLeaf(part, visit);
  });
  visit(" ");
}

/** The locals that some code uses, each after those that its own value uses. */
export function localsIn(fragment: Code): Local[] {
  const seen = new Set<Local>();
  const ordered: Local[] = [];
  const visit = (leaf: Leaf): void => {
    if (typeof leaf === "string" || leaf.kind !== "local" || seen.has(leaf)) return;
    seen.add(leaf);
    eachLeaf(leaf.value ?? "", visit);
    ordered.push(leaf);
  };
  eachLeaf(fragment, visit);
  return ordered;
}

// Strings, comments, members and keys are matched only to be passed over.
const WORD = /"(?:[^"\\]|\\.)*"|\/\*.*?\*\/|\/\/.*|(?<!\.)\.[\w$À-ÿ]+|[\w$À-ÿ]+\??:|([\w$À-ÿ]+)/g;

/** The names that the code spells out, such as globals and parameters. No import or constant may take them. */
export function wordsIn(fragment: Code): Set<string> {
  const parts: string[] = [];
  eachLeaf(fragment, (leaf) =>
    parts.push(
      typeof leaf === "string" ? leaf : leaf.kind === "local" && !leaf.value ? ` ${leaf.name} ` : "#",
    ),
  );
  const words = new Set<string>();
  for (const [, word] of parts.join("").matchAll(WORD)) if (word) words.add(word);
  return words;
}

/** A root's wiring module: the header, the imports that the sections use, and the sections. */
export function printModule(graph: Graph, sections: readonly Code[]): string {
  const rootFile = graph.root.place.file;
  const body = joined(sections, "\n\n");
  const { importExtension, commonJsFiles } = graph.facts;
  const imports = new Imports(
    wiringFileOf(rootFile),
    importExtension,
    (file) => commonJsFiles.has(file) && !commonJsFiles.has(rootFile),
  );
  const used = new Set<Local>();
  eachLeaf(body, (leaf) => {
    if (typeof leaf === "string") return;
    if (leaf.kind === "import") imports.add(leaf.ref, leaf.hint, leaf.isType);
    else if (leaf.kind === "local") used.add(leaf);
  });
  const names = new Names(wordsIn(body));
  const locals = new Map(
    localsIn([...used]).map((local) => [local, local.value ? names.take(local.name) : local.name]),
  );
  imports.chooseNames(names);

  const layout = new Layout((name) => {
    if (name.kind === "point")
      throw new Error(`The point "${name.point.name}" belongs to no step of a bean.`);
    return name.kind === "import" ? imports.nameOf(name.ref) : locals.get(name)!;
  });
  return layout.text([wiringHeader(rootFile), "\n", joined(imports.statements(), "\n"), "\n\n", body, "\n"]);
}
