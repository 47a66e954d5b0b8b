import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { test } from "uvu";
import { verified } from "../support/project.js";

test("an application with a YAML file runs as one ES module for Node", async () => {
  const project = verified({
    "app.yaml": "shop:\n  code: 01230\n",
    "src/app.ts": `@Application @PropertySource("app.yaml") export class App { constructor(readonly code: Value<"\${shop.code}">) {} }`,
  });
  await project.load();
  const outfile = join(project.dir, "bundle.mjs");
  const entryPoints = [join(project.dir, "out/src/app.wiring.js")];
  await build({ entryPoints, outfile, bundle: true, minify: true, format: "esm", platform: "node" });
  process.chdir(project.dir);
  const { createContext } = await import(pathToFileURL(outfile).href);
  assert.equal((await createContext()).beans.app.code, "01230");
});

test.run();
