import { pathToFileURL } from "node:url";
import type { Application } from "./contenders/contender.js";
import type { Bean, Graph } from "./graph.js";

type Instance = Record<string, unknown> & { id?(): string };

/** Throws unless the bundle builds the graph: every edge, one of each singleton, prototypes always new. */
export async function checkWiring(bundle: string, graph: Graph): Promise<void> {
  const singletons = new Map<Bean, unknown>();
  const prototypes = new Set<unknown>();

  function visit(bean: Bean, value: unknown, place: string): void {
    const fail = (fault: string): never => {
      throw new Error(`Wrong wiring in ${bundle}: ${place} ${fault}.`);
    };
    const instance = value as Instance | undefined;
    if (instance?.id?.() !== bean.name) return fail(`is not a ${bean.className}`);

    if (bean.scope === "prototype") {
      if (prototypes.has(instance)) fail(`is a reused ${bean.className}`);
      prototypes.add(instance);
    } else if (singletons.has(bean)) {
      if (singletons.get(bean) !== instance) fail(`is a second ${bean.className}`);
      return;
    } else {
      singletons.set(bean, instance);
    }
    for (const need of bean.needs) visit(need, instance[need.name], `${bean.name}.${need.name}`);
  }

  const application = (await import(pathToFileURL(bundle).href)) as Application;
  const container = await application.start();
  // A container may take another path once it has cached a plan.
  for (let round = 0; round < 3; round++) {
    visit(graph.root, application.read(container), "read()");
    if (graph.tree) visit(graph.tree, await application.build?.(container), "build()");
  }
}
