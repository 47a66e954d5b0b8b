import { generateGraph } from "../graph.js";
import { runProbe } from "../probe.js";
import { everyContender } from "./entrants.js";
import type { Scenario } from "./scenario.js";

export const start: Scenario = {
  name: "start",
  title: "Load and start a minified bundle of 1,000 singletons",
  unit: "ms",
  target: { ratio: 1.25 },
  samples: 31,
  entrants: everyContender(generateGraph(1000), (bundle) => runProbe("start", [bundle])),
};
