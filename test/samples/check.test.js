import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "uvu";
import { install, needsInstall } from "../../scripts/support/install.js";
import { assertSilent, CHECKOUT, INDEX, Workspace } from "../hosts/workspace.js";

const SAMPLES = join(CHECKOUT, "samples");
const samples = readdirSync(SAMPLES).filter((name) => existsSync(join(SAMPLES, name, "tsconfig.json")));
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** A copy of the sample, with links in place of an installation. */
function installed(sample) {
  const source = join(SAMPLES, sample);
  // The beans' types may come from packages that only the sample has.
  const hasOwnPackages = Object.keys(manifestOf(source).dependencies ?? {}).some(
    (name) => name !== "prewire",
  );
  if (hasOwnPackages && needsInstall(source)) install(source);
  const workspace = new Workspace({});
  const filter = (path) =>
    !["node_modules", "dist"].includes(basename(path)) && !path.endsWith(".tsbuildinfo");
  cpSync(source, workspace.dir, { recursive: true, filter });
  const link = (name, target) => {
    const path = workspace.path(`node_modules/${name}`);
    if (existsSync(path) || !existsSync(target)) return;
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, "junction");
  };
  const { dependencies, devDependencies, workspaces = [] } = manifestOf(workspace.dir);
  for (const name of Object.keys({ ...dependencies, ...devDependencies }))
    for (const owner of [source, CHECKOUT]) link(name, join(owner, "node_modules", name));
  const packages = workspaces
    .map(dirname)
    .flatMap((parent) => readdirSync(workspace.path(parent)).map((name) => join(parent, name)));
  for (const folder of packages.map(workspace.path)) link(manifestOf(folder).name, folder);
  if (packages.length > 0) {
    // An application reads its libraries' declarations. The build also rewrites the committed files.
    assertSilent(workspace.tspc("-b"));
    const isGenerated = (path) =>
      basename(path) === INDEX || path.includes(".wiring.") || !basename(path).includes(".");
    cpSync(source, workspace.dir, {
      recursive: true,
      filter: (path) => filter(path) && isGenerated(path),
    });
  }
  cpSync(join(CHECKOUT, ".gitignore"), workspace.path(".gitignore"));
  return workspace;
}

for (const sample of samples)
  test(`the index of ${sample} is up to date`, () => assertSilent(installed(sample).prewire("check")));

test("the samples are found", () => assert.ok(samples.includes("petstore")));

test.run();
