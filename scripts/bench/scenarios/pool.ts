import { fileURLToPath } from "node:url";
import { runProbe } from "../probe.js";
import type { Entrant, Scenario } from "./scenario.js";

const EXECUTORS = new URL("../../../dist/runtime/executors/index.js", import.meta.url);

const entrant = (name: string, label: string, module: string): Entrant => ({
  name,
  label,
  isPrewire: name === "prewire",
  prepare: () => Promise.resolve(() => runProbe("pool", [name, fileURLToPath(module)])),
});

export const pool: Scenario = {
  name: "pool",
  title: "Run 100,000 empty tasks, eight at a time",
  unit: "ms",
  target: { ratio: 1 },
  samples: 9,
  entrants: [
    entrant("p-queue", "p-queue", import.meta.resolve("p-queue")),
    entrant("prewire", "Prewire", EXECUTORS.href),
  ],
};
