import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { prewire } from "../contenders/prewire.js";
import { generateGraph } from "../graph.js";
import { installPrewire } from "../install.js";
import { PROJECTS } from "../paths.js";
import { writeProject } from "../project.js";
import { runNode } from "../run.js";
import type { Entrant, Scenario } from "./scenario.js";

type Unit = "ms" | "B";

const BIN = join(PROJECTS, "node_modules/prewire/dist/transformer/hosts/bin.js");
const WIRING = "src/app.wiring.ts";
const PRINT_PEAK = 'process.on("exit", () => console.log(process.resourceUsage().maxRSS * 1024));\n';

function entrant(name: string, count: number, unit: Unit): Entrant {
  return {
    name,
    label: `${count.toLocaleString("en-US")} beans`,
    isPrewire: name === "prewire",
    prepare() {
      installPrewire();
      const graph = generateGraph(count);
      const folder = writeProject(`scale-${count}`, prewire.render(graph));
      writeFileSync(join(folder, "peak.cjs"), PRINT_PEAK);
      return Promise.resolve(() => {
        for (const file of [WIRING, "prewire.index.json"]) rmSync(join(folder, file), { force: true });
        const before = performance.now();
        const peak = runNode(["--require", "./peak.cjs", BIN, "generate"], folder);
        const elapsed = performance.now() - before;
        if (!readFileSync(join(folder, WIRING), "utf8").includes(`new ${graph.root.className}(`))
          throw new Error(`The wiring in ${folder} does not make ${graph.root.className}.`);
        return unit === "ms" ? elapsed : Number(peak);
      });
    },
  };
}

function scenario(name: string, what: string, unit: Unit): Scenario {
  return {
    name,
    title: `${what} of a cold \`prewire generate\`, one bean a file`,
    unit,
    target: { ratio: 12 },
    samples: 3,
    entrants: [entrant("small", 1000, unit), entrant("prewire", 10_000, unit)],
  };
}

export const scaleTime: Scenario = scenario("scale-time", "Time", "ms");
export const scaleMemory: Scenario = scenario("scale-memory", "Peak resident memory", "B");
