import assert from "node:assert/strict";
import { test } from "uvu";
import { verified } from "../../support/project.js";
import { chain, DEPTH, HEAD_FIRST, lengthFrom, TAIL_FIRST } from "./chain.js";

async function started(shape) {
  const project = verified(chain(shape));
  const { log } = await project.load();
  return { log, context: await project.createContext() };
}

for (const isHeadFirst of [true, false]) {
  test(`5,000 deep, declared ${isHeadFirst ? "head" : "tail"} first`, async () => {
    const { context, log } = await started({ isHeadFirst });
    assert.deepEqual(log.made, TAIL_FIRST);
    assert.equal(lengthFrom(context.beans.link0), DEPTH);
  });
}

test("5,000 deep, lazy", async () => {
  const { context, log } = await started({ decorators: "@Lazy" });
  assert.deepEqual(log.made, []);
  assert.equal(lengthFrom(context.beans.link0), DEPTH);
  assert.deepEqual(log.made, TAIL_FIRST);
});

test("5,000 deep, prototypes", async () => {
  const { context, log } = await started({ decorators: '@Scope("prototype")' });
  assert.equal(lengthFrom(context.beans.link0), DEPTH);
  assert.equal(lengthFrom(context.beans.link0), DEPTH);
  assert.deepEqual(log.made, [...TAIL_FIRST, ...TAIL_FIRST]);
});

// The tail waits, so all links are asynchronous; those between the waiting ones resume in long synchronous runs.
test("5,000 deep, asynchronous, with callbacks at start and at close", async () => {
  const members = (index) => {
    const waits = index === DEPTH - 1 || index < 500;
    return `@PostConstruct ${waits ? "async" : ""} init() { ${waits ? "await null;" : ""} log.started.push(${index}); }
      @PreDestroy stop() { log.stopped.push(${index}); }`;
  };
  const { context, log } = await started({ members });
  assert.deepEqual(log.started, TAIL_FIRST);
  assert.equal(lengthFrom(context.beans.link0), DEPTH);
  await context.close();
  assert.deepEqual(log.stopped, HEAD_FIRST);
});

test.run();
