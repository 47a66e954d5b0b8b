import { startRedis } from "../../support/redis.js";
import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject, type Project } from "../project.js";
import type { Scenario } from "./scenario.js";

const START = "export async function start(url: string, prefix: string, onRun: (n: number) => void)";

// Both run ten jobs at a time, and keep none that has finished.
const withBullMq: Project = {
  compilerOptions: { types: ["node"], skipLibCheck: true },
  sources: {
    "main.ts": `import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
${START} {
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  const queue = new Queue("count", { connection, prefix });
  const worker = new Worker("count", async (job) => void onRun(job.data.n), { connection, prefix, concurrency: 10, removeOnComplete: { count: 0 } });
  return {
    add: (n: number) => queue.add("run", { n }),
    async close() { await worker.close(); await queue.close(); connection.disconnect(); },
  };
}`,
  },
};

const withPrewire: Project = {
  ...PREWIRE_BUILD,
  sources: {
    "app.ts": `import { Application, Provided } from "prewire";
import { Job, type JobStore } from "prewire/scheduling";
export type OnRun = (n: number) => void;
@Job export class Count implements Job {
  n = 0;
  constructor(private readonly onRun: OnRun) {}
  execute(): void { this.onRun(this.n); }
}
@Application export class App { @Provided store!: JobStore; @Provided onRun!: OnRun; }`,
    "main.ts": `import { BullMqJobStore } from "prewire/bullmq";
import { createContext } from "./app.wiring.js";
${START} {
  const context = await createContext({ provided: { store: new BullMqJobStore({ url, prefix }), onRun } });
  return { add: (n: number) => context.beans.jobScheduler.triggerJob("count", { n }), close: () => context.close() };
}`,
  },
};

let redis: ReturnType<typeof startRedis> | undefined;

async function prepare(name: string, project: Project): Promise<() => number> {
  const bundle = buildProject(name, { ...project, external: ["bullmq", "ioredis"] });
  const { url } = await (redis ??= startRedis());
  return () => runProbe("jobs", [bundle, url]);
}

export const jobs: Scenario = {
  name: "jobs",
  title: "Add and run 10,000 durable jobs on Redis",
  unit: "ms",
  // 90% of the throughput.
  target: { ratio: 1.11 },
  samples: 7,
  entrants: [
    { name: "bullmq", label: "BullMQ", prepare: () => prepare("jobs-bullmq", withBullMq) },
    {
      name: "prewire",
      label: "Prewire",
      isPrewire: true,
      prepare() {
        installPrewire();
        return prepare("jobs-prewire", withPrewire);
      },
    },
  ],
};
