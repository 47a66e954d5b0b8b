import assert from "node:assert/strict";
import { cpSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { install, needsInstall } from "../../../scripts/support/install.js";
import { ROOT } from "../../../scripts/support/paths.js";
import { attempt, once, shell } from "../../package/shell.js";
import { folderWith, writeFiles } from "../../scripts/folder.js";

const SAMPLE = join(ROOT, "samples/monorepo");
const TOOLS = join(ROOT, "test/toolchain/monorepo/tools");
const LIBRARY = "packages/greetings/src/index.ts";
const GENERATED = [
  "packages/greetings/prewire.index.json",
  "apps/hello/prewire.index.json",
  "apps/hello/src/hello.wiring.ts",
];

const GENERATE = "node_modules/.bin/prewire generate -p apps/hello/tsconfig.json";

const packed = once(() => {
  const folder = folderWith();
  const [{ filename }] = JSON.parse(
    shell(ROOT, 'npm pack --json --ignore-scripts --pack-destination "$TO"', { TO: folder }),
  );
  return join(folder, filename);
});

const INSTALLERS = {
  npm: (dir) => shell(dir, "npm install --ignore-scripts --include=dev"),
  pnpm(dir) {
    if (needsInstall(TOOLS)) install(TOOLS);
    writeFiles(dir, {
      "pnpm-workspace.yaml": 'packages: ["packages/*", "apps/*"]\nlinkWorkspacePackages: true\n',
    });
    shell(dir, 'node "$PNPM" install --prefer-offline --ignore-scripts --no-frozen-lockfile --prod=false', {
      PNPM: join(TOOLS, "node_modules/pnpm/bin/pnpm.cjs"),
      npm_config_update_notifier: "false",
    });
    assert.match(realpathSync(join(dir, "node_modules/prewire")), /\.pnpm/);
  },
};

for (const [manager, installIn] of Object.entries(INSTALLERS)) {
  const dir = folderWith();
  const read = (file, from = dir) => readFileSync(join(from, file), "utf8");
  const edit = (file, change) => writeFileSync(join(dir, file), change(read(file)));
  const buildAndRun = () => shell(dir, "npm run -s build && npm start -s").trim();

  test(`${manager} workspaces and tspc -b build the sample, and write the committed files`, () => {
    cpSync(SAMPLE, dir, {
      recursive: true,
      filter: (path) => !/(node_modules|dist|\.tsbuildinfo|package-lock\.json)$/.test(path),
    });
    for (const file of GENERATED) rmSync(join(dir, file));
    cpSync(packed(), join(dir, "prewire.tgz"));
    edit("package.json", (text) => text.replace("file:../..", "file:prewire.tgz"));
    installIn(dir);
    assert.equal(buildAndRun(), "Hello, world");
    for (const file of GENERATED) assert.equal(read(file), read(file, SAMPLE), `${file}: run npm run renew`);
  });

  test(`${manager}: after a decorator-only change, tspc -b rewires the application as the command line would`, () => {
    edit(LIBRARY, (text) => text.replace("@Primary\n", "").replace("export class French", "@Primary\n$&"));
    assert.equal(buildAndRun(), "Bonjour, world");
    const built = GENERATED.map((file) => read(file));
    shell(dir, GENERATE);
    const generated = GENERATED.map((file) => read(file));
    assert.deepEqual(generated, built);
  });

  test(`${manager}: a library whose decorators have changed since its build is stale`, () => {
    edit(LIBRARY, (text) => text.replace("@Primary\n", ""));
    const { status, stdout, stderr } = attempt(dir, GENERATE);
    assert.equal(status, 1);
    assert.match(stdout + stderr, /PW5005.*"@sample\/greetings"/);
  });
}

test.run();
