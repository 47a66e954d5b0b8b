import { generateGraph } from "../graph.js";
import { runProbe } from "../probe.js";
import { everyContender } from "./entrants.js";
import type { Scenario } from "./scenario.js";

export const heap: Scenario = {
  name: "heap",
  title: "Heap after starting 1,000 singletons",
  unit: "kB",
  target: { ratio: 1.25, isLeast: true },
  samples: 3,
  entrants: everyContender(generateGraph(1000), (bundle) => runProbe("heap", [bundle])),
};
