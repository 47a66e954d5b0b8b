import assert from "node:assert/strict";
import { test } from "uvu";
import { start, verified } from "../support/project.js";

const POOL_PACKAGE = {
  "node_modules/pool/package.json": '{ "name": "pool", "type": "module" }',
  "node_modules/pool/index.js": `
    export class Pool { constructor(url) { this.url = url; } }
    export const createLogger = () => ({ level: "info" });
    export default () => ({ kind: "hidden" });`,
  "node_modules/pool/index.d.ts": `
    export declare class Pool { constructor(url: string); url: string }
    export interface Logger { level: string }
    export type Query = (sql: string) => string;
    export declare function createLogger(): Logger;
    interface Hidden { kind: string }
    export default function open(): Hidden;
    export {};`,
};

test("a @Bean method has its parameters injected, and may be named", async () => {
  const context = await start(`
    export class Db { constructor(readonly url: string, readonly clock: Clock) {} }
    @Component export class Clock {}
    @Configuration export class Config {
      @Bean(["main", "db"]) makeDb(clock: Clock, url: Value<"\${db.url:memory}">): Db { return new Db(url, clock); }
    }`);
  assert.equal(context.beans.main.clock, context.beans.clock);
  assert.equal(context.beans.db.url, "memory");
  assert.equal(context.containsBean("makeDb"), false);
});

test("static, inherited, protected and private methods", async () => {
  const { beans } = await start(`
    export class Tag { constructor(readonly id: string) {} }
    export abstract class Base { @Bean inherited(): Tag { return new Tag("inherited"); } }
    @Configuration export class Config extends Base {
      #own = "private";
      @Bean static fixed(): Tag { return new Tag("static"); }
      @Bean private static hidden(): Tag { return new Tag("private static"); }
      @Bean protected guarded(): Tag { return new Tag("protected"); }
      @Bean private secret(): Tag { return new Tag(this.#own); }
      @Bean pair(): [Tag, Tag] { return [this.secret(), this.guarded()]; }
    }`);
  assert.deepEqual(
    ["inherited", "fixed", "hidden", "guarded", "secret"].map((name) => beans[name].id),
    ["inherited", "static", "private static", "protected", "private"],
  );
  assert.equal(beans.pair[0], beans.secret);
  assert.equal(beans.pair[1], beans.guarded);
});

test("a static method needs no instance, so its configuration can take its bean", async () => {
  const { beans } = await start(`
    @Configuration export class Config {
      constructor(readonly date: Date) {}
      @Bean static today(): Date { return new Date(0); }
    }`);
  assert.equal(beans.config.date, beans.today);
});

test("an override makes the bean, and may call super", async () => {
  const { beans } = await start(`
    export class Base { @Bean text(): { value: string } { return { value: "base" }; } }
    @Configuration export class Config extends Base {
      override text(): { value: string } { return { value: super.text().value + "+" }; }
    }`);
  assert.equal(beans.text.value, "base+");
});

test("classes, interfaces and function types from a package, written or inferred", async () => {
  const { beans } = await start({
    ...POOL_PACKAGE,
    "src/app.ts": `
      import open, { createLogger, Pool, type Logger, type Query } from "pool";
      @Application export class App {
        @Bean connections() { return new Pool("memory"); }
        @Bean log() { return createLogger(); }
        @Bean run(pool: Pool): Query { return (sql) => pool.url + ":" + sql; }
        @Bean unnameable() { return open(); }
      }
      @Component export class User { constructor(readonly a: Pool, readonly b: Logger, readonly c: Query) {} }`,
  });
  assert.equal(beans.user.a, beans.connections);
  assert.equal(beans.user.b, beans.log);
  assert.equal(beans.user.c("select"), "memory:select");
  assert.equal(beans.unnameable.kind, "hidden");
});

test("two aliases of one shape are two types", async () => {
  const { beans } = await start(`
    export type Clock = () => number;
    export type Dice = () => number;
    @Configuration export class Config {
      @Bean one(): Clock { return () => 1; }
      @Bean two(): Dice { return () => 2; }
    }
    @Component export class Game { constructor(readonly a: Dice, readonly b: Clock) {} }`);
  assert.deepEqual([beans.game.a(), beans.game.b()], [2, 1]);
});

test("a call between @Bean methods gives the shared bean, in any order and through helpers", async () => {
  const { beans } = await start(`
    export class Box { constructor(readonly inner?: Box) {} }
    @Configuration export class Config {
      calls = 0;
      @Bean first(): Box { return new Box(this.helper()); }
      @Bean second(): Box { return new Box(this.shared()); }
      @Bean later(): () => Box { return () => this.shared(); }
      @Bean shared(): Box { this.calls++; return new Box(); }
      private helper(): Box { return this.shared(); }
    }`);
  assert.equal(beans.first.inner, beans.shared);
  assert.equal(beans.second.inner, beans.shared);
  assert.equal(beans.later(), beans.shared);
  assert.equal(beans.config.shared(), beans.shared);
  assert.equal(beans.config.calls, 1);
});

test("a call to a prototype's method gives a new one, and a call to an async one a promise of the bean", async () => {
  const { beans } = await start(`
    export class Box {}
    @Configuration export class Config {
      @Bean async all(): Promise<Box[]> { return [this.fresh(), this.fresh(), await this.slow().then((box) => box)]; }
      @Bean @Scope("prototype") fresh(): Box { return new Box(); }
      @Bean async slow(): Promise<Box> { return new Box(); }
    }`);
  assert.notEqual(beans.all[0], beans.all[1]);
  assert.equal(beans.all[2], beans.slow);
});

test("in a plain component the call is an ordinary one", async () => {
  const { beans } = await start(`
    @Component export class Lite {
      @Bean today(): Date { return new Date(7); }
      @Bean holder(): { date: Date } { return { date: this.today() }; }
    }`);
  assert.notEqual(beans.holder.date, beans.today);
  assert.deepEqual(beans.holder.date, beans.today);
});

test("an async bean is injected as its value, and start-up waits for it", async () => {
  const { beans } = await start(`
    export class Db { isOpen = false; }
    @Configuration export class Config {
      @Bean async db(): Promise<Db> { const db = new Db(); await null; db.isOpen = true; return db; }
      @Bean today(): Promise<Date> { return Promise.resolve(new Date(5)); }
    }
    @Component export class Repo {
      readonly wasOpen: boolean;
      constructor(db: Db, readonly date: Date) { this.wasOpen = db.isOpen; }
    }`);
  assert.equal(beans.repo.wasOpen, true);
  assert.equal(beans.repo.date.getTime(), 5);
});

for (const decorator of ["", "@Lazy", '@Scope("prototype")']) {
  test(`a bean with a then method is never awaited ${decorator}`, async () => {
    const { beans } = await start(`
      export class Builder { then(): never { throw new Error("awaited"); } }
      @Component ${decorator} export class Query { constructor(date: Date) {} then(): never { throw new Error("awaited"); } }
      @Configuration export class Config {
        @Bean ${decorator} builder(): Builder { return new Builder(); }
        @Bean async today(): Promise<Date> { return new Date(0); }
      }
      @Component export class User { constructor(readonly query: Query, readonly builder: Builder) {} }`);
    assert.equal(beans.user.query.constructor.name, "Query");
    assert.equal(beans.user.builder.constructor.name, "Builder");
  });
}

test("falsy values are beans, and are made once", async () => {
  const { beans } = await start(`
    @Configuration export class Config {
      calls = 0;
      @Bean @Lazy zero(): number { this.calls++; return 0; }
      @Bean empty(): string { return ""; }
      @Bean off(): boolean { return false; }
    }
    @Component export class User { constructor(readonly zero: number, readonly empty: string, readonly off: boolean) {} }`);
  assert.deepEqual({ ...beans.user }, { zero: 0, empty: "", off: false });
  assert.equal(beans.zero, 0);
  assert.equal(beans.config.calls, 1);
});

test("the @Autowired members of a result are injected", async () => {
  const { beans } = await start(`
    @Component export class Clock {}
    export class Report { @Autowired clock!: Clock; @Value("\${title:Sales}") title!: string; }
    @Configuration export class Config { @Bean report(): Report { return new Report(); } }`);
  assert.equal(beans.report.clock, beans.clock);
  assert.equal(beans.report.title, "Sales");
});

test("@Lazy on a configuration covers its beans, unless one opts out", async () => {
  const project = verified(`
    export const log: string[] = [];
    @Configuration @Lazy export class Config {
      @Bean sleepy(): Date { log.push("sleepy"); return new Date(0); }
      @Bean @Lazy(false) eager(): RegExp { log.push("eager"); return /a/; }
    }`);
  const { beans } = await project.createContext();
  const { log } = await project.load();
  assert.deepEqual(log, ["eager"]);
  assert.equal(beans.sleepy, beans.sleepy);
  assert.deepEqual(log, ["eager", "sleepy"]);
});

test.run();
