import { buildSync } from "esbuild";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT } from "../../scripts/support/paths.js";
import { folderWith, writeFiles } from "../scripts/folder.js";
import { copyOfCheckout } from "./checkout.js";
import { BUILD_AND_RUN, ERROR, FILES, followReadme, README, WIRING } from "./readme.js";
import { attempt, once, shell, withoutBanner } from "./shell.js";

const STALE = "dist/runtime/deleted.js";
const MAIN_WITHOUT_AWAIT = `
  import { createContext } from "./shop.wiring.js";
  void createContext().then((context) => console.log(context.beans.checkout.prices.of("tea")));`;

const packed = once(() => {
  const clone = copyOfCheckout();
  writeFiles(clone, { [STALE]: "" });
  const [{ filename, files, version }] = JSON.parse(shell(clone, "npm pack --json"));
  return { filename, version, path: join(clone, filename), files: files.map(({ path }) => path) };
});
const installed = once(() => followReadme(packed().path));

const manifest = (type) => JSON.stringify({ type, scripts: { build: "tspc" } });

/** The README's project before its first build, with some files changed. */
function project(changes = {}) {
  const folder = installed();
  for (const name of ["src", "dist", "prewire.index.json"]) {
    rmSync(join(folder, name), { recursive: true, force: true });
  }
  writeFiles(folder, { ...FILES, "package.json": manifest("module"), ...changes });
  return folder;
}

const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("packs the build, the licence and the docs, and nothing else", () => {
  const { files, filename } = packed();
  const expected =
    /^(dist\/.*\.(c?js|d\.c?ts)|transformer\/hosts\/graph\/page\/.*|docs\/.*|LICENSE|README\.md|package\.json)$/;
  assert.equal(
    files.filter((file) => file === STALE || !expected.test(file)),
    [],
  );
  assert.ok(files.includes("LICENSE"));
  assert.match(README, `/path/to/${filename}`);
});

test("passes publint", () => {
  shell(ROOT, 'npx --no -- publint run --strict "$PACKED"', { PACKED: packed().path });
});

test("passes attw", () => {
  shell(ROOT, 'npx --no -- attw --profile esm-only "$PACKED"', { PACKED: packed().path });
});

test("the README's project runs, on the wiring that the README shows", () => {
  const folder = installed();
  assert.is(withoutBanner(shell(folder, BUILD_AND_RUN)), "499\n");
  assert.is(shell(folder, "node dist/main.js", { SHOP_CENTS: "250" }), "250\n");
  assert.fixture(read(folder, "src/shop.wiring.ts"), WIRING);
});

test("the README's mistake gives the README's error", () => {
  const folder = project({ "src/shop.ts": FILES["src/shop.ts"].replace(" implements Prices", "") });
  const { status, stdout } = attempt(folder, "npx tspc");
  assert.is.not(status, 0);
  assert.fixture(stdout, ERROR);
});

test("the command line and plain tsc give the same application", () => {
  const folder = project();
  assert.match(shell(folder, "npx --no -- prewire --version"), packed().version);
  shell(folder, "npx --no -- prewire generate; npx tsc");
  assert.fixture(read(folder, "src/shop.wiring.ts"), WIRING);
  assert.is(shell(folder, "node dist/main.js"), "499\n");
});

for (const compiler of ["typescript@5.9", "typescript@7", ""]) {
  test(`the steps that init prints build and run, with ${compiler || "no TypeScript"}`, () => {
    const folder = folderWith({ "package.json": "{}" });
    shell(folder, `npm install "$PACKED" ${compiler}`, { PACKED: packed().path });
    if (compiler.endsWith("5.9")) shell(folder, "npx --no -- tsc --init");
    const [, steps] = shell(folder, "npx --no -- prewire init").split("Next, run:\n");
    assert.match(shell(folder, steps), /^Hello from Prewire$/m);
    assert.match(shell(folder, "npx --no -- prewire init"), "Already set up");
  });
}

test("a CommonJS project builds and runs", () => {
  const folder = project({ "package.json": manifest("commonjs"), "src/main.ts": MAIN_WITHOUT_AWAIT });
  assert.is(withoutBanner(shell(folder, BUILD_AND_RUN)), "499\n");
  assert.match(read(folder, "dist/shop.wiring.js"), 'require("prewire/');
});

/** Bundles for a browser, and runs the bundle where Node's globals do not exist. Resolves to what it logs. */
function runAsBrowser(folder, contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    platform: "browser",
    write: false,
  });
  return new Promise((log) => runInNewContext(outputFiles[0].text, { console: { log } }));
}

test("all of prewire bundles for a browser", async () => {
  const names = await runAsBrowser(
    project(),
    'import * as all from "prewire"; console.log(Object.keys(all));',
  );
  assert.ok(names.includes("Component"));
});

test("a built application bundles for a browser", async () => {
  const folder = project({ "src/main.ts": MAIN_WITHOUT_AWAIT });
  shell(folder, "npx tspc");
  assert.is(await runAsBrowser(folder, 'import "./dist/main.js";'), 499);
});

test.run();
