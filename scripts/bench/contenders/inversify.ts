import type { Bean } from "../graph.js";
import { installPeers } from "../install.js";
import type { Contender } from "./contender.js";
import { classFiles, DECORATOR_METADATA, importClasses, lines, mainFile } from "./sources.js";

function bind(bean: Bean): string {
  const scope = bean.scope === "singleton" ? "inSingletonScope" : "inTransientScope";
  return `  container.bind(${bean.className}).toSelf().${scope}();`;
}

export const inversify: Contender = {
  name: "inversify",
  label: "inversify",
  install: installPeers,
  render(graph) {
    const classes = classFiles(graph, {
      header: 'import { injectable } from "inversify";',
      decorators: () => "@injectable()",
    });
    const main = mainFile(graph, {
      header: lines('import { Container } from "inversify";', importClasses(graph.beans)),
      start: lines(
        "function start() {",
        "  const container = new Container();",
        graph.beans.map(bind),
        `  container.get(${graph.root.className});`,
        "  return container;",
        "}",
      ),
      lookUp: (bean) => `container.get(${bean.className})`,
    });
    return { sources: { ...classes, "main.ts": main }, compilerOptions: DECORATOR_METADATA };
  },
};
