import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { test } from "uvu";

const EXECUTORS = new URL("../../dist/runtime/executors/index.js", import.meta.url);

test("neither idle threads nor an ignored, discarded task affect how the process ends", () => {
  const script = `import(${JSON.stringify(EXECUTORS)}).then(async (executors) => {
    const pool = new executors.ThreadPoolTaskExecutor({ maxPoolSize: 1, queueCapacity: 0, rejectionPolicy: "discard" });
    pool.submit(() => {});
    pool.submit(() => {});
    const task = { module: ${JSON.stringify(new URL("work.js", import.meta.url))}, export: "add" };
    const workers = new executors.WorkerThreadExecutor({ maxPoolSize: 2 });
    const results = await Promise.all([workers.submit(task, 1, 2), workers.submit(task, 3, 4)]);
    console.log(results.map(({ sum }) => sum).join());
  });`;
  assert.equal(
    execFileSync(process.execPath, ["-e", script], { encoding: "utf8", timeout: 30_000 }),
    "3,7\n",
  );
});

test("the pool bundles for a browser, without worker threads", () => {
  const contents = `export { ThreadPoolTaskExecutor } from ${JSON.stringify(fileURLToPath(EXECUTORS))};`;
  const stdin = { contents, resolveDir: process.cwd() };
  const [{ text }] = buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles;
  assert.match(text, /corePoolSize/);
  assert.doesNotMatch(text, /tinypool|node:/);
});

test.run();
