import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "uvu";
import { ROOT } from "../../scripts/support/paths.js";
import { startRedis } from "../../scripts/support/redis.js";
import { verified } from "../support/project.js";
import { readdirSync, readFileSync } from "node:fs";
import { until } from "./until.js";

const SOURCES = join(ROOT, "samples/jobs/src");
let project;

test.before(async () => {
  const names = readdirSync(SOURCES).filter((name) => !name.endsWith(".wiring.ts"));
  const files = Object.fromEntries(
    names.map((name) => [`src/${name}`, readFileSync(join(SOURCES, name), "utf8")]),
  );
  project = await verified(files, {
    autoImport: false,
    compilerOptions: { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] },
  });
  await project.load("src/mailer.ts");
});

function run(REDIS_URL) {
  const child = spawn(process.execPath, [join(project.dir, "out/src/main.js"), "1", "2", "3"], {
    env: { ...process.env, REDIS_URL },
    timeout: 60_000,
    killSignal: "SIGKILL",
  });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].on("data", (text) => (output[name] += text));
  return { child, output, ended: once(child, "close") };
}

for (const store of ["memory", "Redis"]) {
  test(`the sample sends its invoices from ${store}, and ends on a signal`, async () => {
    const { child, output, ended } = run(store === "Redis" ? (await startRedis()).url : undefined);
    const lines = () => output.stdout.match(/^Sent: invoice.*/gm) ?? [];
    await until("all are sent", () => lines().length === 3 && output.stdout.includes("Heartbeat"));
    child.kill("SIGTERM");
    assert.deepEqual(await ended, [0, null]);
    assert.deepEqual(lines().sort(), [
      "Sent: invoice 1, on attempt 1",
      "Sent: invoice 2, on attempt 2",
      "Sent: invoice 3, on attempt 1",
    ]);
    assert.equal(
      output.stderr,
      'Job "sendInvoice" failed on attempt 1 and will be tried again: the mail server is busy\n',
    );
  });
}

test("with Redis down, the sample ends with a clear error", async () => {
  const redis = await startRedis();
  await redis.kill();
  const { output, ended } = run(`redis://:s3cret@127.0.0.1:${redis.port}`);
  assert.deepEqual(await ended, [1, null]);
  assert.match(output.stderr, /SchedulerError: Redis at 127\.0\.0\.1:\d+ failed: connect ECONNREFUSED/);
  assert.doesNotMatch(output.stderr, /s3cret/);
});

test.run();
