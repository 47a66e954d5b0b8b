import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { build } from "esbuild";
import { test } from "uvu";
import { CHECKOUT } from "../support/compiler.js";
import { verified } from "../support/project.js";
import { APPLICATIONS } from "./applications.js";

/** A bundled file's path below runtime/, or its npm package. None for the application's own files. */
function placeOf(input) {
  const packageName = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1];
  return /^dist\/runtime\/(.+)$/.exec(input)?.[1] ?? (packageName && `npm:${packageName}/*`);
}

/** Bundles the text of a module, and lists what has bytes in the output. */
async function shippedBy(contents, resolveDir) {
  const { metafile } = await build({
    stdin: { contents, resolveDir },
    absWorkingDir: CHECKOUT,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    external: ["bullmq", "ioredis"],
    metafile: true,
    write: false,
    logLevel: "error",
  });
  return Object.entries(Object.values(metafile.outputs)[0].inputs).flatMap(([input, { bytesInOutput }]) => {
    const file = placeOf(input);
    return file && bytesInOutput > 0 ? [{ file, folder: posix.dirname(file), bytes: bytesInOutput }] : [];
  });
}

let project;

test.before(async () => {
  const files = Object.entries(APPLICATIONS).flatMap(([name, { source, files }]) => {
    const root = source.includes("@Application") ? source : `${source}\n@Application export class App {}`;
    return Object.entries({ "app.ts": root, ...files }).map(([file, text]) => [`src/${name}/${file}`, text]);
  });
  project = verified(Object.fromEntries(files), { typeCheck: false });
  // Emits the JavaScript of every root.
  await project.load("src/core/app.ts");
});

for (const [name, { uses, brings = [], main = "" }] of Object.entries(APPLICATIONS)) {
  test(`an application with ${name} ships no other feature`, async () => {
    const entry = `export { createContext } from "./app.wiring.js"; ${main}`;
    const shipped = await shippedBy(entry, join(project.dir, "out/src", name));
    const allowed = new Set(["core", ...uses, ...brings]);
    const leaks = shipped.filter(({ file, folder }) => !allowed.has(file) && !allowed.has(folder));
    assert.equal(leaks.map(({ file, bytes }) => `${file} (${bytes} B)`).join(", "), "");
    for (const used of uses)
      assert.ok(
        shipped.some(({ folder }) => folder === used),
        `It does not use ${used}.`,
      );
  });
}

test("a decorator that is not erased ships no feature", async () => {
  const shipped = await shippedBy('export { Application, Component } from "prewire";', project.dir);
  assert.deepEqual([...new Set(shipped.map(({ folder }) => folder))], ["core"]);
});

test("every feature of the runtime has an application here", () => {
  const covered = new Set(
    Object.values(APPLICATIONS).flatMap(({ uses }) => uses.map((folder) => folder.split("/")[0])),
  );
  const folders = readdirSync(join(CHECKOUT, "runtime"), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  assert.deepEqual(
    folders.map(({ name }) => name).filter((name) => !covered.has(name)),
    [],
  );
});

test.run();
