import type { Bean } from "../graph.js";
import { installPeers } from "../install.js";
import type { Contender } from "./contender.js";
import { classFiles, importClasses, lines, mainFile, plainConstructor } from "./sources.js";

function members(bean: Bean): string {
  if (bean.needs.length === 0) return "";
  const tokens = bean.needs.map((need) => `"${need.name}"`);
  return lines(`  static readonly inject = [${tokens.join(", ")}] as const;`, plainConstructor(bean));
}

function provide(bean: Bean): string {
  const scope = bean.scope === "prototype" ? ", Scope.Transient" : "";
  return `  injector = injector.provideClass("${bean.name}", ${bean.className}${scope});`;
}

export const typedInject: Contender = {
  name: "typed-inject",
  label: "typed-inject",
  install: installPeers,
  render(graph) {
    // A lookup walks the chain from its end, so the singleton that is read comes last: its best case.
    const order = [...graph.beans.filter((bean) => bean !== graph.root), graph.root];
    const main = mainFile(graph, {
      header: lines('import { createInjector, Scope } from "typed-inject";', importClasses(graph.beans)),
      // Untyped statements, because one typed chain of 1,000 calls is too deep for the compiler.
      start: lines(
        "function start() {",
        "  let injector: any = createInjector();",
        order.map(provide),
        `  injector.resolve("${graph.root.name}");`,
        "  return injector;",
        "}",
      ),
      lookUp: (bean) => `container.resolve("${bean.name}")`,
    });
    return { sources: { ...classFiles(graph, { members }), "main.ts": main } };
  },
};
