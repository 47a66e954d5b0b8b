import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "uvu";
import { startRedis } from "../../scripts/support/redis.js";
import { CHECKOUT } from "../support/compiler.js";
import { verified } from "../support/project.js";
import { until } from "./until.js";

const JOBS = 1000;

const FILES = {
  "src/app.ts": `
    import { setTimeout } from "node:timers/promises";
    import { Application, Bean, Component, type Value } from "prewire";
    import { BullMqJobStore } from "prewire/bullmq";
    import { Job, Scheduled, type JobExecutionContext, type JobSchedulerOptions, type JobStore } from "prewire/scheduling";
    @Job export class Work implements Job {
      n = 0;
      async execute({ isRecovering }: JobExecutionContext) {
        console.log("began", this.n);
        // This one never ends by itself, so its worker is sure to be killed in the middle of it.
        await (this.n === 200 && !isRecovering ? new Promise(() => {}) : setTimeout(40));
        console.log("done", this.n);
      }
    }
    @Component export class Ticker {
      @Scheduled({ cron: "* * * * * *", clustered: true }) tick() { console.log("tick", Date.now()); }
    }
    @Application export class App {
      @Bean store(url: Value<"\${redis.url}">): JobStore { return new BullMqJobStore({ url, lockDuration: "3s" }); }
      @Bean tuning(autoStartup: Value<"\${works:true}", boolean>): JobSchedulerOptions { return { autoStartup }; }
    }`,
  "src/main.ts": `
    import { createContext } from "./app.wiring.js";
    const context = await createContext({ onError: (error) => console.log("error", error.message) });
    process.stdin.resume().once("end", () => context.close());
    console.log("ready");`,
};

test("three workers lose none of 1,000 jobs when one is killed and Redis crashes", async () => {
  const redis = await startRedis(["--appendonly", "yes", "--appendfsync", "always"]);
  const project = await verified(FILES, {
    autoImport: false,
    compilerOptions: { types: ["node"], typeRoots: [join(CHECKOUT, "node_modules/@types")] },
  });
  const producer = await project.createContext({ properties: { "redis.url": redis.url, works: "false" } });
  const lines = [];
  const all = (kind) => lines.filter((line) => line.kind === kind);
  const done = () => new Set(all("done").map(({ value }) => value));
  const workers = [1, 2, 3].map(() => {
    const worker = spawn(process.execPath, [join(project.dir, "out/src/main.js")], {
      env: { ...process.env, REDIS_URL: redis.url },
      stdio: ["pipe", "pipe", "inherit"],
    });
    createInterface(worker.stdout).on("line", (line) =>
      lines.push({ worker, kind: line.split(" ")[0], value: Number(line.split(" ")[1]) }),
    );
    return worker;
  });
  try {
    await until("the workers are up", () => all("ready").length === 3);
    const upAt = Date.now();
    const ticks = () => all("tick").filter(({ value }) => value > upAt);
    await until("the clustered method has run a few times", () => ticks().length >= 4);
    // Due times are whole seconds, and the first of these runs may be for an earlier one.
    const dueTimes = Math.floor(ticks().at(-1).value / 1000) - Math.floor(upAt / 1000) + 1;
    assert.ok(
      ticks().length <= dueTimes + 1 && dueTimes >= 3,
      `${ticks().length} runs for ${dueTimes} due times`,
    );

    const { jobScheduler } = producer.beans;
    await jobScheduler.pauseJob("work");
    await Promise.all(Array.from({ length: JOBS }, (_, n) => jobScheduler.triggerJob("work", { n })));
    await jobScheduler.resumeJob("work");
    await producer.close();

    const holder = () => all("began").find(({ value }) => value === 200)?.worker;
    await until("the endless job has begun", holder);
    const victim = holder();
    victim.kill("SIGKILL");
    await until("half are done", () => done().size >= JOBS / 2);
    await redis.kill();
    assert.ok(done().size < JOBS - 100, "Redis must go down while there is work left.");
    await until("the workers have noticed", () => all("error").length >= 2);
    await redis.start();
    const backAt = Date.now();

    await until("every job is done", () => done().size === JOBS);
    assert.deepEqual(
      [...done()].sort((a, b) => a - b),
      Array.from({ length: JOBS }, (_, n) => n),
    );
    assert.notEqual(all("done").find(({ value }) => value === 200).worker, victim);
    assert.equal(new Set(all("done").map(({ worker }) => worker)).size, 3);
    // Only runs that were under way may repeat: ten on the killed worker, and ten on each of the others.
    assert.ok(all("done").length <= JOBS + 30, `${all("done").length} runs`);
    await until("the schedule goes on", () => all("tick").filter(({ value }) => value > backAt).length >= 2);

    for (const worker of workers.filter((worker) => worker !== victim)) {
      worker.stdin.end();
      assert.deepEqual(await once(worker, "exit", { signal: AbortSignal.timeout(20_000) }), [0, null]);
    }
  } finally {
    await producer.close();
    for (const worker of workers) worker.kill("SIGKILL");
  }
});

test.run();
