import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "uvu";
import { verified } from "../support/project.js";

const bean = fc.record({
  links: fc.array(fc.constantFrom("none", "none", "constructor", "field"), { minLength: 6, maxLength: 6 }),
  isAsync: fc.boolean(),
  isSmart: fc.boolean(),
  ticks: fc.nat(20),
  position: fc.nat(),
});
const graphs = fc.sample(fc.array(bean, { minLength: 4, maxLength: 7 }), { seed: 3, numRuns: 12 });
const linksOf = (graph, index, ...kinds) =>
  graph[index].links.slice(0, index).flatMap((kind, other) => (kinds.includes(kind) ? [other] : []));

function sourceOf(graph) {
  const classes = graph.map(({ isAsync, isSmart, ticks, position }, index) => {
    const method = (name) =>
      `${isAsync ? "async" : ""} ${name}() { step("${name} ${index}");
        ${isAsync ? `for (let i = 0; i < ${ticks}; i++) await 0;` : ""} step("${name}-done ${index}"); }`;
    const text = `@Component export class B${index} ${isSmart ? "implements SmartLifecycle" : ""} {
      constructor(${linksOf(graph, index, "constructor").map((other) => `_${other}: B${other}`)}) { step("new ${index}"); }
      ${linksOf(graph, index, "field")
        .map((other) => `@Autowired set b${other}(_: B${other}) { step("inject${other} ${index}"); }`)
        .join("\n")}
      @PostConstruct ${method("init")} @PreDestroy ${method("destroy")} ${method("start")} ${method("stop")}
    }`;
    return { position, text };
  });
  return `export const run = { log: [] as string[], failAt: [] as string[] };
    function step(event: string) { run.log.push(event); if (run.failAt.includes(event)) throw new Error(event); }
    ${classes
      .sort((a, b) => a.position - b.position)
      .map(({ text }) => text)
      .join("\n")}
    @Application export class App {}`;
}

const fileOf = (index) => `src/g${index}/app.ts`;
const project = verified(Object.fromEntries(graphs.map((graph, index) => [fileOf(index), sourceOf(graph)])));
const isCleanUp = (event) => /^(stop|destroy)/.test(event);

function assertValid(graph, log, failAt) {
  const story = `failing at ${failAt}: ${log.join(", ")}`;
  const count = (event) => log.filter((other) => other === event).length;
  const succeeded = (event) => (failAt.includes(event) ? 0 : count(event));
  const last = (name, index) =>
    Math.max(log.indexOf(`${name} ${index}`), log.indexOf(`${name}-done ${index}`));
  graph.forEach((_, index) => {
    assert.ok(count(`new ${index}`) <= 1, story);
    assert.equal(count(`init-done ${index}`), succeeded(`init ${index}`), story);
    assert.equal(count(`destroy ${index}`), succeeded(`init-done ${index}`), story);
    assert.equal(count(`stop ${index}`), succeeded(`start-done ${index}`), story);
    for (const need of linksOf(graph, index, "constructor", "field")) {
      if (count(`init ${index}`))
        assert.ok(log.slice(0, log.indexOf(`init ${index}`)).includes(`init-done ${need}`), story);
      for (const name of ["stop", "destroy"])
        if (count(`${name} ${need}`)) assert.ok(last(name, index) < log.indexOf(`${name} ${need}`), story);
    }
  });
}

graphs.forEach((graph, index) => {
  test(`graph ${index} cleans up after a failure at every step`, async () => {
    const { run } = await project.load(fileOf(index));
    const attempt = async (...failAt) => {
      Object.assign(run, { log: [], failAt });
      const reported = [];
      const error = await project
        .createContext({ onError: (fault) => reported.push(fault.cause.message) }, fileOf(index))
        .then(
          (context) => context.close(),
          (fault) => fault,
        );
      const log = [...run.log];
      await new Promise(setImmediate);
      assert.deepEqual(run.log, log, "Nothing may still be running.");
      assertValid(graph, log, failAt);
      return { error, reported, log };
    };
    const { log: steps } = await attempt();
    assert.ok(steps.length >= graph.length * 5);
    for (const step of steps) {
      const { error, reported } = await attempt(step);
      if (isCleanUp(step)) {
        assert.deepEqual([error, reported], [undefined, [step]]);
        continue;
      }
      assert.deepEqual([error.beanName, error.cause.message], [`b${step.split(" ")[1]}`, step]);
      const twice = await attempt(step, "destroy 0");
      assert.deepEqual(
        twice.error.suppressed.map(({ cause }) => cause.message),
        twice.log.filter((event) => event === "destroy 0"),
      );
    }
  });
});

test.run();
