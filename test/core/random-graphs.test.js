// Compares Prewire with random/reference.js. SEED and GRAPHS in the environment widen the search.
import assert from "node:assert/strict";
import { test } from "uvu";
import { build, start, verified } from "../support/project.js";
import { mend, randomGraphs } from "./random/graphs.js";
import {
  constructionOrder,
  faultsOf,
  isEager,
  isProvider,
  needsOf,
  reachable,
  resolve,
} from "./random/reference.js";
import { sourceOf } from "./random/source.js";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.GRAPHS ?? 40);

const fileOf = (index) => `src/g${index}/app.ts`;
const filesOf = (graphs) =>
  Object.fromEntries(graphs.map((graph, index) => [fileOf(index), sourceOf(graph)]));

/** All the graphs are roots of one project, since a compiler's start costs more than a small graph. */
async function forEachRoot(project, graphs, check) {
  const failures = [];
  for (const [index, graph] of graphs.entries()) {
    try {
      await check(graph, fileOf(index));
    } catch (error) {
      const wiring = project.wirings[fileOf(index).replace(/ts$/, "wiring.ts")];
      failures.push(`Graph ${index} of seed ${seed}: ${error.message}\n${sourceOf(graph)}\n${wiring}`);
    }
  }
  const [shortest] = failures.sort((left, right) => left.length - right.length);
  if (shortest) throw new Error(`${failures.length} of ${graphs.length} graphs failed. ${shortest}`);
}

async function assertWired(graph, context, overrides) {
  const prototypes = new Set();
  const assertIs = async (object, bean) => {
    if (bean.name in overrides) return assert.equal(object, overrides[bean.name]);
    assert.equal(object.name, bean.name);
    if (bean.life !== "prototype") return assert.equal(object, await context.getBeanAsync(bean.name));
    assert.ok(!prototypes.has(object), `The prototype ${bean.name} is shared.`);
    prototypes.add(object);
  };
  for (const bean of graph) {
    const object = await context.getBeanAsync(bean.name);
    await assertIs(object, bean);
    if (bean.name in overrides) continue;
    for (const [index, point] of bean.points.entries()) {
      const held = object[`p${index}`];
      const received = [(isProvider(point) ? await held.getAsync() : held) ?? []].flat();
      const { targets } = resolve(graph, bean, point);
      assert.equal(received.length, targets.length, `${bean.name}.p${index} has the wrong number of beans.`);
      for (const [at, target] of targets.entries()) await assertIs(received[at], target);
    }
  }
}

/** Starts a root, checks what it builds and who gets whom, and returns the start-up's order of construction. */
async function run(project, graph, file, overridden) {
  const overrides = Object.fromEntries(overridden.map(({ name }) => [name, { name: "stand-in" }]));
  const { log } = await project.load(file);
  log.length = 0;
  const context = await project.createContext({ overrides }, file);
  const order = [...log];

  const isOriginal = (bean) => !overridden.includes(bean);
  const asksFor = (bean) => needsOf(graph, bean, ({ shape }) => shape !== "provider").filter(isOriginal);
  const due = [...reachable(graph.filter(isEager).filter(isOriginal), asksFor)];
  assert.deepEqual([...new Set(order)].sort(), due.map(({ name }) => name).sort());

  await assertWired(graph, context, overrides);
  for (const bean of graph.filter(({ life }) => life !== "prototype")) {
    const times = log.filter((name) => name === bean.name).length;
    assert.equal(times, isOriginal(bean) ? 1 : 0, `${bean.name} is built ${times} times.`);
  }
  await context.close();
  return order;
}

for (const isAsync of [false, true]) {
  test(`sound ${isAsync ? "asynchronous" : "synchronous"} graphs are wired as the reference wires them`, async () => {
    const graphs = randomGraphs({ seed, count, isAsync }).map(mend);
    const project = verified(filesOf(graphs));
    let ordered = 0;
    await forEachRoot(project, graphs, async (graph, file) => {
      const order = await run(project, graph, file, []);
      const expected = isAsync ? undefined : constructionOrder(graph);
      if (expected) assert.deepEqual(order, expected);
      if (expected) ordered++;
      await run(
        project,
        graph,
        file,
        graph.filter((bean) => bean.isOverridden),
      );
    });
    assert.ok(isAsync || ordered > count / 2, `The order of only ${ordered} graphs was compared.`);
  });
}

test("broken graphs get the reference's errors", async () => {
  const graphs = randomGraphs({ seed, count, isAsync: true });
  const project = build(filesOf(graphs));
  const isCycle = (code) => code === "PW1004" || code === "PW1005";
  await forEachRoot(project, graphs, (graph, file) => {
    const found = project.problems.filter((problem) => problem.file === file).map(({ code }) => code);
    const expected = faultsOf(graph).map(({ code }) => code);
    // A knot holds many cycles, and which of them are shown is free.
    const summary = (codes) => ({
      points: codes.filter((code) => !isCycle(code)).sort(),
      cycle: codes.filter(isCycle).sort()[0],
    });
    assert.deepEqual(summary(found), summary(expected));
  });
  assert.ok(new Set(project.problems.map(({ code }) => code)).size >= 5, "The graphs provoke too few codes.");
});

test("a constructor gets an async bean from its provider, though that bean has a provider of it", async () => {
  const { beans } = await start(`
    export class Db {}
    @Component export class Cache { readonly db: Db; constructor(db: Provider<Repo>) { this.db = db.get().db; } }
    @Component export class Repo {
      constructor(readonly db: Db, private readonly cache: Provider<Cache>) {}
      cached(): Cache { return this.cache.get(); }
    }
    @Application export class App { @Bean async db(): Promise<Db> { return new Db(); } }`);
  assert.equal(beans.cache.db, beans.db);
  assert.equal(beans.repo.cached(), beans.cache);
});

test("a constructor gets a lazy bean that the same promise has just released", async () => {
  const { beans } = await start(`
    export class Db {}
    @Component export class User { readonly got: Audit; constructor(audit: Provider<Audit>) { this.got = audit.get(); } }
    @Component @Lazy export class Audit { constructor(readonly db: Db) {} }
    @Component @Lazy export class Driver { @Autowired audit!: Audit; }
    @Application export class App { @Bean async db(driver: Driver): Promise<Db> { return new Db(); } }`);
  assert.equal(beans.user.got, beans.audit);
  assert.equal(beans.driver.audit.db, beans.db);
});

test.run();
