import { installPrewire } from "../install.js";
import { PROJECTS } from "../paths.js";
import { buildProject } from "../project.js";
import { runNode } from "../run.js";
import type { Entrant, Scenario } from "./scenario.js";

// Each task is scheduled on real timers, runs once, is planned again and is cancelled by close().
const SOURCE = `import { SimpleTaskScheduler } from "prewire/scheduling";
const count = Number(process.argv[2]);
const heap = () => (gc!(), process.memoryUsage().heapUsed);
const scheduler = new SimpleTaskScheduler();
const heapBefore = heap();
let began = performance.now();
let runs = 0;
await new Promise<void>((resolve) => {
  for (let index = 0; index < count; index++)
    scheduler.scheduleAtFixedRate(() => void (++runs === count && resolve()), 3_600_000 + index);
});
let ms = performance.now() - began;
const B = heap() - heapBefore;
began = performance.now();
await scheduler.close();
ms += performance.now() - began;
console.log(JSON.stringify({ ms, B, runs }));`;

let bundle: string | undefined;

const entrant = (count: number, unit: "ms" | "B"): Entrant => ({
  name: count === 10_000 ? "10000" : "prewire",
  label: `${count.toLocaleString("en-US")} tasks`,
  isPrewire: count !== 10_000,
  async prepare() {
    installPrewire();
    const file = (bundle ??= buildProject("scheduled", {
      sources: { "main.ts": SOURCE },
      compilerOptions: { types: ["node"] },
    }));
    return () => {
      const output = runNode(["--expose-gc", file, String(count)], PROJECTS);
      const result = JSON.parse(output) as Record<"ms" | "B" | "runs", number>;
      if (result.runs !== count) throw new Error(`${count} tasks made ${result.runs} runs.`);
      return result[unit];
    };
  },
});

const scenario = (name: string, title: string, unit: "ms" | "B"): Scenario => ({
  name,
  title,
  unit,
  target: { ratio: 12 },
  samples: 7,
  entrants: [entrant(10_000, unit), entrant(100_000, unit)],
});

export const scheduledTime: Scenario = scenario("scheduled", "Schedule, run and cancel many tasks", "ms");
export const scheduledMemory: Scenario = scenario(
  "scheduled-memory",
  "Heap held by many scheduled tasks",
  "B",
);
