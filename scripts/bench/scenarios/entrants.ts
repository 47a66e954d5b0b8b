import { checkWiring } from "../check-wiring.js";
import type { Contender } from "../contenders/contender.js";
import { CONTENDERS } from "../contenders/index.js";
import type { Graph } from "../graph.js";
import { buildProject } from "../project.js";
import type { Entrant } from "./scenario.js";

const bundles = new Map<string, string>();

/** Every contender on one graph; `sample` measures a bundle whose wiring has been checked. */
export function everyContender(graph: Graph, sample: (bundle: string) => number): Entrant[] {
  return CONTENDERS.map((contender) => ({
    ...contender,
    async prepare() {
      const bundle = await checkedBundle(contender, graph);
      return () => sample(bundle);
    },
  }));
}

async function checkedBundle(contender: Contender, graph: Graph): Promise<string> {
  const name = `${contender.name}-${graph.id}`;
  let bundle = bundles.get(name);
  if (!bundle) {
    contender.install?.();
    bundle = buildProject(name, contender.render(graph));
    await checkWiring(bundle, graph);
    bundles.set(name, bundle);
  }
  return bundle;
}
