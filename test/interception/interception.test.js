import assert from "node:assert/strict";
import { test } from "uvu";
import { once } from "../package/shell.js";
import { rejected, verified } from "../support/project.js";

const SOURCE = `
  export const log: string[] = [];
  export const Traced = interceptorBinding("Traced").withAttributes<{ tag: string; on?: unknown[] }>();
  export const Doubled = interceptorBinding("Doubled");
  export const Retried = interceptorBinding("Retried");
  export const Fixed = interceptorBinding("Fixed");
  export const TracedService = stereotype("TracedService", Service, Traced({ tag: "stereotype" }));
  @Interceptor(Doubled) @Order(2) export class Doubler implements MethodInterceptor {
    invoke(call: MethodInvocation) { return call.proceed(call.args.map((arg) => Number(arg) * 2)); }
  }
  @Interceptor(Traced) @Order(1) export class Tracer implements MethodInterceptor<{ tag: string }> {
    last?: MethodInvocation;
    invoke(call: MethodInvocation<{ tag: string }>) {
      this.last = call;
      log.push(\`\${call.attributes.tag ?? ""}:\${call.beanName}.\${call.method}(\${call.args})\`);
      return call.proceed();
    }
  }
  @Interceptor(Retried) export class Retrier {
    async invoke(call: MethodInvocation) { try { return await call.proceed(); } catch { return call.proceed(); } }
  }
  @Component export class Counter {
    #total = 0;
    #tries = 0;
    @Doubled @Traced({ tag: "m", on: [RangeError, /a/g, Doubler] }) add(amount: number) { return (this.#total += amount); }
    addOne() { return this.hidden(); }
    @Traced private hidden() { return this.add(1); }
    @Retried async flaky() { if (++this.#tries < 2) throw new Error("flaky"); return this.#tries; }
    @Fixed async answer(fail: boolean) { return 0; }
  }
  @Traced({ tag: "base" }) export class Base { one() { this.quiet(); } protected quiet() {} }
  @Component @Scope("prototype") export class Derived extends Base { @Traced({ tag: "own" }) two() {} }
  @TracedService export class Composed { run() {} }
  export interface Greeter { greet(): string }
  @Configuration export class Config {
    @Bean @Traced greeter(): Greeter { return { greet: () => "hi" }; }
    @Bean @Interceptor(Fixed) fixer(): MethodInterceptor {
      return { invoke: ({ args }) => { if (args[0]) throw new Error("refused"); return 42; } };
    }
  }`;

const project = once(() => verified(SOURCE));

async function open(built = project(), options) {
  const { log } = await built.load();
  log.length = 0;
  return { log, ...(await built.createContext(options)).beans };
}

test("interceptors nest by order, also around a bean's own calls, and sync stays sync", async () => {
  const { log, counter, tracer, doubler } = await open();
  assert.equal(counter.add(5), 10);
  assert.equal(counter.addOne(), 12);
  assert.deepEqual(log, ["m:counter.add(5)", ":counter.hidden()", "m:counter.add(1)"]);
  assert.deepEqual(tracer.last.attributes.on, [RangeError, /a/g, doubler.constructor]);
  assert.deepEqual([Object.keys(counter), counter.add.length], [[], 1]);
});

test("an async method may be run again, and always gives a promise", async () => {
  const { counter } = await open();
  assert.equal(await counter.flaky(), 2);
  assert.equal(await counter.answer(false).then((value) => value), 42);
  await assert.rejects(counter.answer(true), /refused/);
});

test("a binding on a class, a base, a stereotype or a @Bean covers the public methods", async () => {
  const { log, derived, composed, greeter } = await open();
  derived.one();
  derived.two();
  composed.run();
  assert.equal(greeter.greet(), "hi");
  assert.deepEqual(log, [
    "base:derived.one()",
    "own:derived.two()",
    "stereotype:composed.run()",
    ":greeter.greet()",
  ]);
});

test("an interceptor can be overridden", async () => {
  const { counter } = await open(project(), { overrides: { doubler: { invoke: () => -1 } } });
  assert.equal(counter.add(5), -1);
});

for (const experimentalDecorators of [false, true]) {
  test(`works unerased, with experimentalDecorators ${experimentalDecorators}`, async () => {
    const { counter } = await open(
      verified(SOURCE, { erase: false, compilerOptions: { experimentalDecorators } }),
    );
    assert.equal(counter.add(5), 10);
  });
}

test("a parent's interceptor serves its child", async () => {
  const family = verified({
    "src/top/top.ts": `export const Loud = interceptorBinding("Loud");
      @Interceptor(Loud) export class Shouter { invoke(call: MethodInvocation) { return call.proceed() + "!"; } }
      @Application export class Top {}`,
    "src/low/low.ts": `import { Loud, Top } from "../top/top.js";
      @Application({ parent: Top }) export class Low { @Loud say() { return "hi"; } }`,
  });
  const parent = await family.createContext({}, "src/top/top.ts");
  assert.equal((await family.createContext({ parent }, "src/low/low.ts")).beans.low.say(), "hi!");
});

test("a binding that cannot work is a compile error", async () => {
  await rejected(`
    export const Alone = interceptorBinding("Alone");
    export const Slow = interceptorBinding("Slow").withAttributes<{ type: unknown }>();
    export const Loop = interceptorBinding("Loop");
    class Hidden {}
    @Interceptor(Slow) export class Waiter { async invoke(call: MethodInvocation) { return call.proceed(); } }
    @Interceptor(Slow) export class Empty {} // PW3502
    @Interceptor(Loop) export class Looper { @Loop invoke() {} } // PW3506
    export class NoBean { @Slow async run() {} } // PW3504
    @Component export class Work {
      @Alone a() {} // PW3501
      @Slow b() { return 1; } // PW3503
      @Slow({ type: Hidden }) async c() {} // PW3505
    }`);
});

test.run();
