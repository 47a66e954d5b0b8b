import type { Bean, Graph } from "../graph.js";

/** What a container asks its users to write in a class. */
export interface ClassStyle {
  readonly header?: string;
  decorators?(bean: Bean): string;
  /** Replaces the plain constructor. */
  members?(bean: Bean): string;
}

export interface Entry {
  readonly header: string;
  /** The declaration of `start`, without `export`. */
  readonly start: string;
  /** An expression that takes the bean from `container`. */
  lookUp(bean: Bean): string;
}

export function lines(...parts: readonly (string | undefined | readonly string[])[]): string {
  return parts.flatMap((part) => part || []).join("\n");
}

export function importClasses(beans: readonly Bean[], folder: string = "./beans"): string[] {
  return beans.map((bean) => `import { ${bean.className} } from "${folder}/${bean.name}.js";`);
}

export function plainConstructor(bean: Bean): string {
  const parameters = bean.needs.map((need) => `readonly ${need.name}: ${need.className}`);
  return parameters.length > 0 ? `  constructor(${parameters.join(", ")}) {}` : "";
}

/** One file a class. `id()` tells the wiring check which class it has, once names are minified. */
export function classFiles(graph: Graph, style: ClassStyle = {}): Record<string, string> {
  const files = graph.beans.map((bean) => [
    `beans/${bean.name}.ts`,
    lines(
      style.header,
      importClasses(bean.needs, "."),
      style.decorators?.(bean),
      `export class ${bean.className} {`,
      (style.members ?? plainConstructor)(bean),
      `  id(): string { return "${bean.name}"; }`,
      "}\n",
    ),
  ]);
  return Object.fromEntries(files) as Record<string, string>;
}

export function mainFile(graph: Graph, entry: Entry): string {
  const lookUp = (name: string, bean: Bean): string =>
    `export function ${name}(container: Started) { return ${entry.lookUp(bean)}; }`;
  return lines(
    entry.header,
    `export ${entry.start}`,
    "type Started = Awaited<ReturnType<typeof start>>;",
    lookUp("read", graph.root),
    graph.tree && lookUp("build", graph.tree),
  );
}

/** The beans that `read` and `build` ask for. */
export function lookedUp(graph: Graph): Bean[] {
  return graph.tree ? [graph.root, graph.tree] : [graph.root];
}

export const DECORATOR_METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };
