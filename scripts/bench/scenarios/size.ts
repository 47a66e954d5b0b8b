import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { generateGraph } from "../graph.js";
import { everyContender } from "./entrants.js";
import type { Scenario } from "./scenario.js";

export const size: Scenario = {
  name: "size",
  title: "A three-class application, minified and gzipped",
  unit: "B",
  target: { figure: 1200 },
  samples: 1,
  entrants: everyContender(generateGraph(3), (bundle) => gzipSync(readFileSync(bundle), { level: 9 }).length),
};
