import { generateGraph } from "../graph.js";
import { runProbe } from "../probe.js";
import { everyContender } from "./entrants.js";
import type { Scenario } from "./scenario.js";

export const prototypes: Scenario = {
  name: "prototypes",
  title: "Build a tree of ten prototypes",
  unit: "ns",
  target: { ratio: 2 },
  samples: 9,
  entrants: everyContender(generateGraph(1000, 10), (bundle) => runProbe("loop", [bundle, "build", "fresh"])),
};
