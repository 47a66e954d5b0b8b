import assert from "node:assert/strict";
import { test } from "uvu";
import { FakeClock } from "../../dist/runtime/testing/index.js";
import { rejected, verified } from "../support/project.js";

const IMPORTS = `import { Scheduled, SimpleTaskScheduler, systemClock, type Clock, type TaskScheduler, type TaskSignal } from "prewire/scheduling";`;
const START = "2030-01-01T00:00:00Z";

let shared;
const project = () =>
  (shared ??= verified(`${IMPORTS}
@Component export class Log { lines: string[] = []; }
@Component export class Jobs {
  constructor(readonly log: Log, readonly clock: Clock, readonly scheduler: TaskScheduler) {}
  note(what: string) { this.log.lines.push(what + " " + this.clock.elapsed() / 1000); }
  @Scheduled({ fixedRate: "\${rate:20s}", initialDelay: 5000 }) rate() { this.note("rate"); }
  @Scheduled({ cron: "\${cron:0 1 9 * * *}", zone: "\${zone:Asia/Tokyo}" }) protected cron() { this.note("cron"); }
  @Scheduled({ cron: "*/10 * * * * *", initialDelay: "55s" }) held() { this.note("held"); }
  @Scheduled({ cron: "-" }) off() { this.note("off"); }
  @Scheduled({ initialDelay: "7s" }) @Scheduled({ initialDelay: "8s" }) async twice() {
    this.note("twice");
    await new Promise<void>((resolve) => this.clock.setTimer(resolve, 3000));
  }
  @Scheduled({ fixedDelay: "30s", initialDelay: 1 }) async fail() { throw new Error("boom"); }
}
@Component @Profile("slow") export class Slow {
  constructor(readonly log: Log) {}
  @Scheduled({ fixedDelay: 1000 }) async work(signal: TaskSignal) {
    await new Promise<void>((resolve) => signal.addEventListener("abort", resolve));
    this.log.lines.push("work ended");
  }
  @PreDestroy end() { this.log.lines.push("destroyed"); }
}
@Component @Profile("broken") export class Broken implements SmartLifecycle {
  constructor(readonly clock: Clock, scheduler: TaskScheduler) { scheduler.scheduleAtFixedRate(() => {}, 10); }
  async start() { await new Promise<void>((resolve) => this.clock.setTimer(resolve, 60_000)); throw new Error("no start"); }
  stop() {}
  isRunning() { return false; }
}
@Configuration export class Later {
  @Bean @Lazy @Profile("lazy") async sleeper(log: Log): Promise<Sleeper> { log.lines.push("built"); return new Sleeper(log); }
}
export class Sleeper {
  constructor(readonly log: Log) {}
  @Scheduled({ initialDelay: 100 }) wake() { this.log.lines.push("woke"); }
}`));

async function begin(options = {}) {
  const clock = new FakeClock(START);
  const errors = [];
  const context = await (
    await project()
  ).createContext({ clock, onError: (error) => errors.push(error), ...options });
  return { clock, errors, context, lines: context.beans.log.lines };
}

test("methods run on their schedules, take turns, and report errors", async () => {
  const { clock, errors, context, lines } = await begin();
  await clock.advance(61_000);
  assert.deepEqual(lines.slice(0, 5), ["rate 5", "twice 7", "twice 10", "rate 25", "rate 45"]);
  assert.deepEqual(lines.slice(5).sort(), ["cron 60", "held 60"]);
  assert.deepEqual(
    errors.map(({ message }) => message),
    Array(3).fill('The scheduled task "jobs.fail" failed: boom'),
  );
  assert.equal(context.beans.jobs.scheduler, context.beans.taskScheduler);
  await context.close();
  assert.equal(clock.pendingTimers, 0);
});

test("settings change a schedule or turn it off, and bad ones stop start-up together", async () => {
  const { clock, lines } = await begin({ properties: { rate: "50000", cron: "-" } });
  await clock.advance(61_000);
  assert.deepEqual(
    lines.filter((line) => /rate|cron/.test(line)),
    ["rate 5", "rate 55"],
  );
  await assert.rejects(
    begin({ properties: { rate: "0", cron: "0 9 * * *", zone: "Mars/Base" } }),
    ({ message }) =>
      ["1 ms or more", '"0 0 9 * * *"', "not a time zone", "needed by jobs"].every((part) =>
        message.includes(part),
      ),
  );
});

test("an overridden or inactive bean is not scheduled", async () => {
  const { clock } = await begin({ overrides: { jobs: {} }, properties: { rate: "bad" } });
  assert.equal(clock.pendingTimers, 0);
});

test("close signals a run and waits for it before any bean is destroyed", async () => {
  const { clock, context, lines } = await begin({ profiles: ["slow"] });
  await clock.advance(0);
  await context.close();
  assert.deepEqual(lines, ["work ended", "destroyed"]);
});

test("nothing runs during a start that fails, and no timer is left", async () => {
  const clock = new FakeClock(START);
  const log = { lines: [] };
  const app = await project();
  const failing = assert.rejects(
    app.createContext({ clock, profiles: ["broken"], overrides: { log } }),
    /no start/,
  );
  while (clock.pendingTimers < 2) await clock.advance(0);
  await clock.advance(60_000);
  await failing;
  assert.deepEqual([log.lines, clock.pendingTimers], [[], 0]);
});

test("a lazy bean is built at its first run", async () => {
  const { clock, lines } = await begin({ profiles: ["lazy"] });
  assert.deepEqual(lines, []);
  await clock.advance(100);
  assert.deepEqual(lines, ["built", "woke"]);
});

test("a scheduled bean has an edge to the scheduler", async () => {
  const [{ edges }] = Object.values((await project()).index.applications);
  assert.ok(edges.some(({ from, to }) => from === "slow" && to === "taskScheduler"));
});

test("the index lists each schedule", async () => {
  const [{ scheduled }] = Object.values((await project()).index.applications);
  assert.deepEqual(
    scheduled.find(({ method }) => method === "held"),
    { bean: "jobs", method: "held", cron: "*/10 * * * * *", initialDelay: "55s" },
  );
  assert.equal(scheduled.filter(({ method }) => method === "twice").length, 2);
});

test("the user's Clock and TaskScheduler beans replace the defaults where they are active", async () => {
  const app = await verified(`${IMPORTS}
@Component export class Early {
  runs = 0;
  readonly began: number;
  constructor(scheduler: TaskScheduler) { this.began = scheduler.clock.now(); }
  @Scheduled({ fixedRate: 10 }) run() { this.runs++; }
}
@Component export class Epoch { at = 42; }
@Configuration export class Time {
  @Bean clock(epoch: Epoch): Clock { return { ...systemClock, now: () => epoch.at }; }
  @Bean @Profile("own") own(clock: Clock): SimpleTaskScheduler { return new SimpleTaskScheduler({ clock }); }
}`);
  const plain = await app.createContext();
  assert.equal(plain.beans.early.began, 42);
  await plain.close();
  for (const profiles of [[], ["own"]]) {
    const clock = new FakeClock(START);
    const context = await app.createContext({ profiles, overrides: { clock } });
    await clock.advance(25);
    assert.equal(context.beans.early.runs, 3);
    assert.equal(context.containsBean("taskScheduler"), profiles.length === 0);
    await context.close();
    assert.equal(clock.pendingTimers, 0);
  }
});

test("a child context has a scheduler of its own, on its parent's clock", async () => {
  const source = (name, more) => `${IMPORTS} ${more}
export class ${name} { runs = 0; constructor(readonly scheduler: TaskScheduler) {} @Scheduled({ fixedRate: 10 }) run() { this.runs++; } }`;
  const app = await verified({
    "src/up/up.ts": source(
      "Up",
      "@Configuration export class Time { @Bean clock(): Clock { return systemClock; } } @Application",
    ),
    "src/down/down.ts": source("Down", 'import { Up } from "../up/up.js"; @Application({ parent: Up })'),
  });
  const clock = new FakeClock(START);
  const parent = await app.createContext({ overrides: { clock } }, "src/up/up.ts");
  const child = await app.createContext({ parent }, "src/down/down.ts");
  await clock.advance(10);
  await child.close();
  await clock.advance(10);
  assert.deepEqual([parent.beans.up.runs, clock.pendingTimers], [3, 1]);
  await parent.close();
});

test("faults are compile errors at their lines", async () => {
  const problems = await rejected(`${IMPORTS}
@Component export class Bad {
  @Scheduled({}) a() {} // PW7101
  @Scheduled({ cron: "@daily", fixedRate: 5 }) b() {} // PW7101
  @Scheduled({ fixedRate: 5, zone: "UTC" }) c() {} // PW7101
  @Scheduled({ fixedDelay: 5, concurrent: true }) d() {} // PW7101
  @Scheduled({ cron: "*/5 * * * *" }) e() {} // PW7102
  @Scheduled({ cron: "@daily", zone: "Europe/Berlim" }) f() {} // PW7102
  @Scheduled({ fixedRate: 0 }) g() {} // PW7102
  @Scheduled({ fixedDelay: "soon" }) h() {} // PW7102
  @Scheduled({ initialDelay: -1 }) i() {} // PW7102
  @Scheduled({ fixedRate: "\${rate:often}" }) j() {} // PW4002
  @Scheduled({ fixedRate: 5 }) k(count: number) {} // PW7103
}
@Component @Scope("prototype") export class Many {
  @Scheduled({ fixedRate: 5 }) run() {} // PW7104
}`);
  assert.ok(problems.some(({ message }) => message.includes('"0 */5 * * * *"')));
  await rejected(`${IMPORTS}
@Configuration export class Twice {
  @Bean one(): Clock { return systemClock; }
  @Bean two(): Clock { return systemClock; } // PW7105
}
@Component export class Job { @Scheduled({ fixedRate: 5 }) run() {} }`);
  await rejected(`${IMPORTS}
@Configuration export class Twice {
  @Bean one(): TaskScheduler { return new SimpleTaskScheduler(); }
  @Bean two(): TaskScheduler { return new SimpleTaskScheduler(); }
  @Scheduled({ fixedRate: 5 }) run() {} // PW7106
}`);
});

test.run();
