import { prewireByClass } from "../contenders/prewire.js";
import { generateGraph } from "../graph.js";
import { runProbe } from "../probe.js";
import { everyContender } from "./entrants.js";
import type { Scenario } from "./scenario.js";

export const read: Scenario = {
  name: "read",
  title: "Read a singleton",
  unit: "ns",
  target: { ratio: 2 },
  samples: 9,
  entrants: everyContender(generateGraph(1000), (bundle) => runProbe("loop", [bundle, "read", "same"])).map(
    (entrant) => (entrant.name === prewireByClass.name ? { ...entrant, target: { ratio: 3 } } : entrant),
  ),
};
