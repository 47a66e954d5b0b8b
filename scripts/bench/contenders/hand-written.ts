import type { Bean } from "../graph.js";
import type { Contender } from "./contender.js";
import { classFiles, importClasses, lines, mainFile } from "./sources.js";

function construct(bean: Bean): string {
  const values = bean.needs.map((need) => (need.scope === "singleton" ? need.name : construct(need)));
  return `new ${bean.className}(${values.join(", ")})`;
}

export const handWritten: Contender = {
  name: "hand-written",
  label: "hand-written",
  render(graph) {
    const singletons = graph.beans.filter((bean) => bean.scope === "singleton");
    const main = mainFile(graph, {
      header: lines(importClasses(graph.beans)),
      start: lines(
        "function start() {",
        singletons.map((bean) => `  const ${bean.name} = ${construct(bean)};`),
        "  return {",
        singletons.map((bean) => `    ${bean.name},`),
        graph.tree && `    ${graph.tree.name}: () => ${construct(graph.tree)},`,
        "  };",
        "}",
      ),
      lookUp: (bean) => `container.${bean.name}${bean.scope === "prototype" ? "()" : ""}`,
    });
    return { sources: { ...classFiles(graph), "main.ts": main } };
  },
};
