import type { Bean } from "../graph.js";
import { installPeers } from "../install.js";
import type { Contender } from "./contender.js";
import { classFiles, importClasses, lines, mainFile } from "./sources.js";

/** The default proxy mode: the classic mode reads parameter names, which minifying destroys. */
function members(bean: Bean): string {
  if (bean.needs.length === 0) return "";
  const names = bean.needs.map((need) => need.name);
  const fields = bean.needs.map((need) => `${need.name}: ${need.className}`);
  return lines(
    fields.map((field) => `  readonly ${field};`),
    `  constructor({ ${names.join(", ")} }: { ${fields.join("; ")} }) {`,
    names.map((name) => `    this.${name} = ${name};`),
    "  }",
  );
}

function register(bean: Bean): string {
  const lifetime = bean.scope === "singleton" ? "singleton" : "transient";
  return `    ${bean.name}: asClass(${bean.className}).${lifetime}(),`;
}

export const awilix: Contender = {
  name: "awilix",
  label: "awilix",
  install: installPeers,
  render(graph) {
    const main = mainFile(graph, {
      // The browser build is the same container without the file loader, so it is smaller and loads sooner.
      header: lines('import { asClass, createContainer } from "awilix/browser";', importClasses(graph.beans)),
      start: lines(
        "function start() {",
        "  const container = createContainer();",
        "  container.register({",
        graph.beans.map(register),
        "  });",
        `  container.resolve("${graph.root.name}");`,
        "  return container;",
        "}",
      ),
      lookUp: (bean) => `container.resolve("${bean.name}")`,
    });
    return { sources: { ...classFiles(graph, { members }), "main.ts": main } };
  },
};
