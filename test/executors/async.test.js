import assert from "node:assert/strict";
import { test } from "uvu";
import { FakeClock } from "../../dist/runtime/testing/index.js";
import { rejected, start, verified } from "../support/project.js";

const IMPORTS = `import { Async, ThreadPoolTaskExecutor, type AsyncUncaughtExceptionHandler, type Clock, type TaskExecutor } from "prewire/scheduling"; import { FakeClock } from "prewire/testing";`;

test("@Async runs later on its executor, and closing waits before beans are destroyed", async () => {
  const errors = [];
  const context = await start(
    `${IMPORTS}
    @Configuration export class Config {
      @Bean clock(): Clock { return new FakeClock(); }
      @Bean mail(): TaskExecutor { return new ThreadPoolTaskExecutor({ maxPoolSize: 1, queueCapacity: 0 }); }
      @Bean taskExecutor() { return new ThreadPoolTaskExecutor({ corePoolSize: 4 }); }
    }
    @Component export class Handler implements AsyncUncaughtExceptionHandler {
      seen: unknown[] = [];
      handleUncaughtException(error: unknown, method: string, args: readonly unknown[]) { this.seen.push([error, method, args]); }
    }
    @Component @Async export class Mailer {
      log: string[] = [];
      @PostConstruct open(): number { return this.log.push("open"); }
      @PreDestroy shut(): void { this.log.push("shut"); }
      async double(n: number): Promise<number> { this.log.push("double"); return n * 2; }
      fire(error: string): void { throw error; }
      async fail(error: string): Promise<void> { throw error; }
      @Async("mail") async slow(work: Promise<void>): Promise<void> { await work; this.log.push("slow"); }
    }`,
    { onError: (error) => errors.push(error) },
  );
  const { mailer, handler, clock, mail, taskExecutor } = context.beans;
  const { log } = mailer;
  const doubled = mailer.double(2);
  assert.deepEqual(log, ["open"]);
  assert.equal(await doubled, 4);
  assert.equal(taskExecutor.completedTaskCount, 1);

  mailer.fire("void");
  await clock.advance(0);
  mailer.fail("ignored");
  await assert.rejects(mailer.fail("awaited"), (error) => error === "awaited");
  await clock.advance(0);

  mailer.slow(clock.sleep(5000));
  await assert.rejects(async () => await mailer.slow(), /Executor "mail" refused a task: it is full/);
  assert.deepEqual(handler.seen, [
    ["void", "mailer.fire", ["void"]],
    ["ignored", "mailer.fail", ["ignored"]],
  ]);

  const closing = context.close();
  await clock.advance(4999);
  assert.ok(mail.signal.aborted);
  assert.throws(() => mailer.fire("late"), { name: "TaskRejectedError" });
  assert.deepEqual(log, ["open", "double"]);
  await clock.advance(1);
  await closing;
  assert.deepEqual(log, ["open", "double", "slow", "shut"]);
  assert.deepEqual([errors, clock.pendingTimers], [[], 0]);
});

test("with no executor active and no handler, the defaults serve", async () => {
  const errors = [];
  const context = await start(
    `${IMPORTS}
    @Configuration export class Config { @Bean @Profile("big") pool() { return new ThreadPoolTaskExecutor(); } }
    @Component export class Mailer { @Async send(_password: string): void { throw new Error("down"); } }`,
    { onError: (error) => errors.push(error.message) },
  );
  context.beans.mailer.send("secret");
  await context.close();
  assert.deepEqual(errors, ["The @Async method mailer.send() failed: down"]);
});

test("a parent's executor serves, with interceptors inside it and the clock of the options", async () => {
  const head = `import { Async, ThreadPoolTaskExecutor } from "prewire/scheduling";`;
  const project = await verified({
    "src/parent/app.ts": `${head}
      @Application export class Parent { @Bean pool() { return new ThreadPoolTaskExecutor(); } }`,
    "src/child/app.ts": `${head} import { Parent } from "../parent/app.js";
      export const Seen = interceptorBinding("Seen");
      @Interceptor(Seen) export class Spy implements MethodInterceptor {
        calls = 0;
        invoke(invocation: MethodInvocation) { this.calls++; return invocation.proceed(); }
      }
      @Application({ parent: Parent }) export class Child {
        @Seen @Async async one() { return 1; }
        @Async("pool") async two() { return 2; }
      }`,
  });
  const clock = new FakeClock(1234);
  const parent = await project.createContext({ clock }, "src/parent/app.ts");
  const context = await project.createContext({ parent }, "src/child/app.ts");
  const { child, spy } = context.beans;
  const results = Promise.all([child.one(), child.two()]);
  assert.equal(spy.calls, 0);
  assert.deepEqual([await results, spy.calls], [[1, 2], 1]);
  await context.close();
  const { pool } = parent.beans;
  assert.deepEqual([pool.completedTaskCount, pool.isClosed, pool.clock.now()], [2, false, 1234]);
});

test("faults are compile errors", async () => {
  await rejected(`${IMPORTS}
    @Component export class A {
      @Async count(): number { return 1; } // PW7001
      @Async async *stream() { yield 1; } // PW7001
      @Async("nowhere") run(): void {} // PW1001
      @Async("b") other(): void {} // PW1001
    }
    @Component @Async export class B { name(): string { return ""; } } // PW7001
    export class C { @Async run(): void {} } // PW7002`);
});

test.run();
