import assert from "node:assert/strict";
import { test } from "uvu";
import { start } from "../support/project.js";

test("scoped beans are destroyed once, last first, also after a throw and when the context closes", async () => {
  const errors = [];
  const context = await start(
    `@Component export class Log { lines: string[] = []; @PreDestroy end() { this.lines.push("log"); } }
    @Component @Scope("session") export class User {
      constructor(readonly log: Log) {}
      @PreDestroy end() { this.log.lines.push("user"); }
    }
    @Component @Scope("request", { proxy: true }) export class Unit {
      constructor(readonly log: Log, readonly user: User) {}
      @PreDestroy async end() { await 0; this.log.lines.push("unit"); }
    }
    @Component @Scope("request") export class Page {
      constructor(readonly unit: Unit) {}
      @PostConstruct async load() { await 0; this.unit.log.lines.push("loaded"); }
      @PreDestroy end() { this.unit.log.lines.push("page"); throw new Error("stuck"); }
    }`,
    { onError: (error) => errors.push(error) },
  );
  const { lines } = context.beans.log;
  const within = context.openScope("session");
  const work = async () => {
    await context.getBeanAsync("page");
    throw new Error("boom");
  };
  await assert.rejects(context.runInScope("request", work, { within }), /boom/);
  assert.deepEqual(lines.splice(0), ["loaded", "page", "unit"]);
  assert.match(errors[0].message, /"page"/);

  const hasty = context.openScope("request", { within });
  const page = hasty.getBeanAsync("page");
  await Promise.all([hasty.close(), hasty.close(), page]);
  assert.deepEqual(lines.splice(0), ["loaded", "page", "unit"]);

  assert.ok(context.openScope("request", { within }).beans.unit);
  await context.close();
  assert.deepEqual(lines, ["unit", "user", "log"]);
});

test.run();
