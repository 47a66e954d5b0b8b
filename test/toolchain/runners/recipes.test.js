// Runs the recipes of docs/testing.md as written, on the packed package.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { install, needsInstall } from "../../../scripts/support/install.js";
import { ROOT } from "../../../scripts/support/paths.js";
import { read } from "../../docs/pages.js";
import { attempt, once, shell } from "../../package/shell.js";
import { folderWith, writeFiles } from "../../scripts/folder.js";

const TOOLS = join(ROOT, "test/toolchain/runners/tools");
const [introduction, ...recipes] = read("docs/testing.md").split(/^### /m);

const filesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^```.*\n\/\/ (\S+)\n([^]*?)^```$/gm)].map(([, name, code]) => [name, code]),
  );

const installed = once(() => {
  if (needsInstall(TOOLS)) install(TOOLS);
  const folder = folderWith();
  const modules = join(folder, "node_modules");
  cpSync(join(TOOLS, "node_modules"), modules, { recursive: true, verbatimSymlinks: true });
  mkdirSync(join(modules, "prewire"));
  shell(
    ROOT,
    `npm pack --ignore-scripts --pack-destination "$TO"
     tar -xzf "$TO"/prewire-*.tgz -C "$TO/node_modules/prewire" --strip-components 1`,
    { TO: folder },
  );
  // The package's own dependencies come from this checkout.
  symlinkSync(join(ROOT, "node_modules"), join(modules, "prewire/node_modules"));
  const { bin } = JSON.parse(readFileSync(join(modules, "prewire/package.json"), "utf8"));
  shell(modules, 'chmod +x "prewire/$BIN"; ln -s "../prewire/$BIN" .bin/prewire', { BIN: bin.prewire });
  return folder;
});

const compilerOptions = {
  target: "es2022",
  module: "nodenext",
  strict: true,
  skipLibCheck: true,
  types: ["node"],
  rootDir: "src",
  outDir: "dist",
  plugins: [{ transform: "prewire/transformer", transformProgram: true }],
};

for (const recipe of recipes) {
  const name = recipe.split("\n")[0];
  test(name, () => {
    const folder = installed();
    for (const old of ["dist", "src/shop.wiring.ts"])
      rmSync(join(folder, old), { recursive: true, force: true });
    writeFiles(folder, {
      "package.json": JSON.stringify({ type: name.includes("CommonJS") ? "commonjs" : "module" }),
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
      ...filesIn(introduction),
      ...filesIn(recipes.find((other) => other.startsWith("Jest\n"))),
      ...filesIn(recipe),
    });
    const { status, stdout, stderr } = attempt(folder, /^```sh\n([^]*?)^```$/m.exec(recipe)[1]);
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout + stderr, /pass 1|Passed: +1|1 passed/);
  });
}

test.run();
