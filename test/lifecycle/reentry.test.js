import assert from "node:assert/strict";
import { test } from "uvu";
import { verified } from "../support/project.js";

let project, app;
test.before(async () => {
  project = await verified(`
    export const state = { at: "", call: "close", trace: [] as string[] };
    @Component export class Worker implements SmartLifecycle {
      constructor(readonly context: ApplicationContext) {}
      async step(name: string): Promise<void> {
        await undefined;
        if (state.at === name) {
          state.at = "";
          await (this.context as unknown as Record<string, () => Promise<void>>)[state.call]!();
        }
        state.trace.push(name);
      }
      @PostConstruct init() { return this.step("init"); }
      start() { return this.step("start"); }
      stop() { return this.step("stop"); }
      @EventListener(ContextClosedEvent) closed() { return this.step("closed"); }
      @PreDestroy destroy() { return this.step("destroy"); }
    }`);
  app = await project.load();
});

const begin = (at, call = "close") => (
  Object.assign(app.state, { at, call, trace: [] }),
  project.createContext()
);

for (const at of ["closed", "stop", "destroy"]) {
  test(`the ${at} callback may await close(), and an outside caller still waits for the end`, async () => {
    await (await begin(at)).close();
    assert.deepEqual(app.state.trace, ["init", "start", "closed", "stop", "destroy"]);
  });
}

test("an init method that awaits close() fails the start, and nothing is started", async () => {
  await assert.rejects(begin("init"), /context is closing/);
  assert.deepEqual(app.state.trace, ["init", "destroy"]);
});

test("a start method may await close() or stop()", async () => {
  for (const call of ["close", "stop"]) {
    const context = await begin("");
    await context.stop();
    Object.assign(app.state, { at: "start", call, trace: [] });
    await context.start();
    await context.close();
    assert.deepEqual(
      app.state.trace.filter((step) => step !== "closed"),
      ["start", "stop", "destroy"],
    );
  }
});

test.run();
