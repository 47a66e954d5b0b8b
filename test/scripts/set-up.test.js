import { existsSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { needsInstall } from "../../scripts/support/install.js";
import { reconcileOutputs } from "../../scripts/support/outputs.js";
import { folderWith } from "./folder.js";

const emptyFiles = (names) => folderWith(Object.fromEntries(names.map((name) => [name, ""])));
const SOURCES = ["runtime/a.ts", "runtime/ambient.d.ts", "transformer/b.cts"];
const OUTPUTS = [
  "dist/.tsbuildinfo",
  "dist/runtime/a.js",
  "dist/runtime/a.d.ts",
  "dist/transformer/b.cjs",
  "dist/transformer/b.d.cts",
];

test("installs when node_modules is missing or unfinished", () => {
  assert.ok(needsInstall(emptyFiles(["package-lock.json"])));
  assert.ok(needsInstall(emptyFiles(["package-lock.json", "node_modules/half/index.js"])));
});

test("installs again only when the lock file is newer", () => {
  const folder = emptyFiles(["package-lock.json", "node_modules/.package-lock.json"]);
  utimesSync(join(folder, "node_modules/.package-lock.json"), 2000, 2000);
  utimesSync(join(folder, "package-lock.json"), 1000, 1000);
  assert.not.ok(needsInstall(folder));
  utimesSync(join(folder, "package-lock.json"), 3000, 3000);
  assert.ok(needsInstall(folder));
});

test("deletes the outputs of sources that are gone, and keeps the rest", () => {
  const all = [...OUTPUTS, "dist/runtime/old/gone.js", "dist/transformer/b.js"];
  const root = emptyFiles([...SOURCES, ...all]);
  reconcileOutputs(root);
  assert.equal(
    all.filter((file) => existsSync(join(root, file))),
    OUTPUTS,
  );
});

test("forgets the last build when one of its outputs is gone", () => {
  const root = emptyFiles([...SOURCES, ...OUTPUTS.slice(0, -1)]);
  reconcileOutputs(root);
  assert.not.ok(existsSync(join(root, "dist/.tsbuildinfo")));
});

test.run();
