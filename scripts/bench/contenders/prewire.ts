import type { Bean, Graph } from "../graph.js";
import { installPrewire } from "../install.js";
import type { Project } from "../project.js";
import type { Contender } from "./contender.js";
import { classFiles, importClasses, lines, lookedUp, mainFile } from "./sources.js";

/** The settings of every project that Prewire wires. */
export const PREWIRE_BUILD: Omit<Project, "sources"> = {
  compiler: "tspc",
  compilerOptions: { plugins: [{ transform: "prewire/transformer", transformProgram: true }] },
};

function render(graph: Graph, imported: readonly Bean[], lookUp: (bean: Bean) => string): Project {
  const classes = classFiles(graph, {
    header: `import { Component${graph.tree ? ", Scope" : ""} } from "prewire";`,
    decorators: (bean) => (bean.scope === "prototype" ? '@Component\n@Scope("prototype")' : "@Component"),
  });
  const app = lines('import { Application } from "prewire";', "@Application", "export class App {}\n");
  const main = mainFile(graph, {
    header: lines('import { createContext } from "./app.wiring.js";', importClasses(imported)),
    start: "function start() { return createContext(); }",
    lookUp,
  });
  return { ...PREWIRE_BUILD, sources: { ...classes, "app.ts": app, "main.ts": main } };
}

export const prewire: Contender = {
  name: "prewire",
  label: "Prewire, `beans.name`",
  isPrewire: true,
  install: installPrewire,
  render: (graph) => render(graph, [], (bean) => `container.beans.${bean.name}`),
};

/** Most peers look up by class, so this row compares like with like. */
export const prewireByClass: Contender = {
  ...prewire,
  name: "prewire-by-class",
  label: "Prewire, `getBean(Class)`",
  render: (graph) => render(graph, lookedUp(graph), (bean) => `container.getBean(${bean.className})`),
};
