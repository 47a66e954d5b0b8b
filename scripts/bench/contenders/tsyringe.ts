import { installPeers } from "../install.js";
import type { Contender } from "./contender.js";
import { classFiles, DECORATOR_METADATA, importClasses, lines, lookedUp, mainFile } from "./sources.js";

export const tsyringe: Contender = {
  name: "tsyringe",
  label: "tsyringe",
  install: installPeers,
  render(graph) {
    const classes = classFiles(graph, {
      header: 'import { injectable, singleton } from "tsyringe";',
      decorators: (bean) => (bean.scope === "singleton" ? "@singleton()" : "@injectable()"),
    });
    const main = mainFile(graph, {
      header: lines(
        'import "reflect-metadata";',
        'import { container } from "tsyringe";',
        importClasses(lookedUp(graph)),
      ),
      start: `function start() { container.resolve(${graph.root.className}); return container; }`,
      lookUp: (bean) => `container.resolve(${bean.className})`,
    });
    return { sources: { ...classes, "main.ts": main }, compilerOptions: DECORATOR_METADATA };
  },
};
