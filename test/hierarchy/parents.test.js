import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, verified } from "../support/project.js";

const BASE = {
  "src/base/base.ts": `
    export interface Pay { id: string }
    @Component(["db", "store"]) export class Db {}
    @Component export class Card implements Pay { id = "card"; }
    @Component @Primary export class Cash implements Pay { id = "cash"; }
    @Component @Scope("prototype") export class Job {}
    @Application export class Base {
      @Bean title(): string { return "parent"; }
      @Bean @Lazy async today(): Promise<Date> { return new Date(5); }
    }`,
};

const project = verified({
  ...BASE,
  "src/shop/shop.ts": `
    import { Base, type Db, type Job, type Pay } from "../base/base.js";
    @Component export class Gift implements Pay { id = "gift"; }
    @Application({ parent: Base }) export class Shop {
      constructor(
        readonly db: Qualified<Db, "store">, readonly pay: Pay, readonly all: Pay[],
        readonly jobs: Provider<Job>, readonly date: Date,
      ) {}
      @Bean title(): string { return "child"; }
    }`,
  "src/till/till.ts": `
    import type { Db } from "../base/base.js";
    import { Shop } from "../shop/shop.js";
    import { createContext } from "./till.wiring.js";
    @Application({ parent: Shop }) export class Till { constructor(readonly db: Db, readonly title: string) {} }
    // @ts-expect-error
    export const orphan = () => createContext();`,
});
const startBase = () => project.createContext({}, "src/base/base.ts");
const startShop = (parent, more) => project.createContext({ parent, ...more }, "src/shop/shop.ts");

test("a child takes its ancestors' beans, and its own hide theirs", async () => {
  const parent = await startBase();
  const child = await startShop(parent);
  const { db, pay, all, jobs, date } = child.beans.shop;
  assert.equal(db, parent.beans.db);
  assert.equal(date, await parent.getBeanAsync("today"));
  assert.deepEqual([pay.id, all.map(({ id }) => id)], ["gift", ["gift", "card", "cash"]]);
  assert.notEqual(jobs.get(), jobs.get());
  assert.deepEqual([child.beans.title, parent.beans.title], ["child", "parent"]);
  assert.equal(child.getBean((await project.load("src/base/base.ts")).Db), db);
  assert.equal(parent.containsBean("gift"), false);

  const grandchild = await project.createContext({ parent: child }, "src/till/till.ts");
  assert.deepEqual({ ...grandchild.beans.till }, { db, title: "child" });
});

test("closing a child leaves the parent running, and an override stays in the child", async () => {
  const parent = await startBase();
  const db = {};
  const child = await startShop(parent, { overrides: { db } });
  assert.equal(child.beans.shop.db, db);
  await child.close();
  assert.throws(() => child.beans.db, /closed/);
  assert.ok(parent.beans.db);
  assert.notEqual(parent.beans.db, db);
});

test("a missing or closed parent stops the start", async () => {
  await assert.rejects(startShop(undefined), /context of "base"/);
  const parent = await startBase();
  await parent.close();
  await assert.rejects(startShop(parent), /closed/);
});

test("the build checks a child against its parent", async () => {
  await rejected(
    {
      ...BASE,
      "src/a/a.ts": `
      import { Base, Db } from "../base/base.js";
      @Application({ parent: Base }) export class A { constructor(db: Db, pattern: RegExp) {} } // PW1001`,
      "src/b/b.ts": `
      import { Db } from "../base/base.js";
      @Application({ parent: Db }) export class B {} // PW3401`,
      "src/c/c.ts": `@Application({ parent: C }) export class C {} // PW3401`,
    },
    { typeCheck: false },
  );
});

test.run();
