import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { ROOT } from "../../../scripts/support/paths.js";
import { attempt, shell } from "../../package/shell.js";
import { folderWith } from "../../scripts/folder.js";

const SAMPLE = join(ROOT, "samples/monorepo");
const LIBRARY = "packages/greetings/src/index.ts";
const GENERATED = [
  "packages/greetings/prewire.index.json",
  "apps/hello/prewire.index.json",
  "apps/hello/src/hello.wiring.ts",
];

const dir = folderWith();
const read = (file, from = dir) => readFileSync(join(from, file), "utf8");
const edit = (file, change) => writeFileSync(join(dir, file), change(read(file)));
const buildAndRun = () => shell(dir, "npm run -s build && npm start -s").trim();

test("npm workspaces and tspc -b build the sample, and write the committed files", () => {
  cpSync(SAMPLE, dir, {
    recursive: true,
    filter: (path) => !/(node_modules|dist|\.tsbuildinfo)$/.test(path),
  });
  for (const file of GENERATED) rmSync(join(dir, file));
  const packed = shell(ROOT, `npm pack -s --ignore-scripts --pack-destination "${dir}"`)
    .trim()
    .split("\n")
    .at(-1);
  edit("package.json", (text) => text.replace("file:../..", `file:${packed}`));
  shell(dir, "npm install --prefer-offline --ignore-scripts --no-audit --no-fund --include=dev");
  assert.equal(buildAndRun(), "Hello, world");
  for (const file of GENERATED) assert.equal(read(file), read(file, SAMPLE), file);
});

const GENERATE = "npx prewire generate -p apps/hello/tsconfig.json";

test("after a decorator-only change, tspc -b rewires the application as the command line would", () => {
  edit(LIBRARY, (text) => text.replace("@Primary\n", "").replace("export class French", "@Primary\n$&"));
  assert.equal(buildAndRun(), "Bonjour, world");
  const built = GENERATED.map((file) => read(file));
  shell(dir, GENERATE);
  const generated = GENERATED.map((file) => read(file));
  assert.deepEqual(generated, built);
});

test("a library whose decorators have changed since its build is stale", () => {
  edit(LIBRARY, (text) => text.replace("@Primary\n", ""));
  const { status, stdout, stderr } = attempt(dir, GENERATE);
  assert.equal(status, 1);
  assert.match(stdout + stderr, /PW5005.*"@sample\/greetings"/);
});

test.run();
