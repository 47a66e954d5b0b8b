import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { test } from "uvu";
import { assertPrints, GREETER, TSPC, WIRING } from "../../hosts/workspace.js";
import { FILES, followEdits } from "./edits.js";
import { component, WatchedProject } from "./watching.js";

const GENERATE = ["node_modules/prewire/dist/transformer/hosts/bin.js", "generate", "--watch"];
const GENERATED = /(?:Updated .*|Up to date\.) Watching for changes\.\n$/;
const COMPILED = /Found 0 errors\. Watching for file changes\.\s*$/;

test("generate --watch follows every kind of edit, and ends cleanly on Ctrl-C", async () => {
  const project = new WatchedProject(FILES);
  const end = await project.watch(GENERATE, () =>
    followEdits(project, { ok: GENERATED, wired: () => project.text(WIRING) }),
  );
  assert.deepEqual(end, { status: 0, signal: null });
  assert.deepEqual(
    fs.readdirSync(project.path("src")).filter((name) => !name.endsWith(".ts")),
    [],
  );
});

test("generate --watch starts on a faulty tsconfig, and then builds once for each edit", async () => {
  const project = new WatchedProject(GREETER);
  const config = project.read("tsconfig.json");
  project.write({ "tsconfig.json": '{ "extends": "./base.json" }' });
  await project.watch(GENERATE, async () => {
    await project.after({}, /base\.json/, /Found 1 error/);
    // A rename is one event, however slow the machine is.
    const save = (file, text) => () => {
      project.write({ draft: text });
      project.rename("draft", file);
    };
    let lines = "";
    project.child.stdout.on("data", (chunk) => (lines += chunk));
    await project.after(save("base.json", config), GENERATED);
    for (const name of ["One", "Two", "Three"])
      await project.after(save("src/extra.ts", component(name)), GENERATED);
    assert.match(project.read(WIRING), /new Three/);
    assert.equal(lines, `Updated ${WIRING}, prewire.index.json. Watching for changes.\n`.repeat(4));
  });
});

test("generate --watch ends quietly when its reader has gone", async () => {
  const project = new WatchedProject(GREETER);
  const end = await project.watch(GENERATE, async () => {
    await project.after({}, GENERATED);
    project.output = "";
    await once(project.child.stdout.destroy(), "close");
    project.write({ "src/extra.ts": component("Extra") });
    await once(project.child, "close", { signal: AbortSignal.timeout(120_000) });
  });
  assert.deepEqual({ ...end, output: project.output }, { status: 0, signal: null, output: "" });
  assert.match(project.read(WIRING), /new Extra/);
});

test("tspc -b --watch builds a file that was saved while the last build ran", async () => {
  // This plugin saves files after the compiler has read them and before it writes its output.
  const project = new WatchedProject({
    ...GREETER,
    "src/edited.ts": component("Early"),
    "editor.cjs": `const fs = require("node:fs");
      const edits = ${JSON.stringify([
        ["src/edited.ts", component("Late")],
        ["src/added.ts", component("Added")],
      ])};
      let builds = 0;
      module.exports = (program) => {
        const wiring = fs.readFileSync("${WIRING}", "utf8");
        if (builds++ === 0 || (wiring.includes("Late") && edits.length > 0)) fs.writeFileSync(...edits.shift());
        return program;
      };`,
  });
  const config = JSON.parse(project.read("tsconfig.json"));
  config.compilerOptions.plugins.push({ transform: "./editor.cjs", transformProgram: true });
  project.write({ "tsconfig.json": JSON.stringify(config) });
  await project.watch([TSPC, "-b", "--watch", "--preserveWatchOutput"], () =>
    project.after({}, COMPILED, () => /new Added[^]*new Late/.test(project.text("dist/app.wiring.js"))),
  );
});

for (const mode of [["--watch"], ["-b", "--watch"]])
  test(`tspc ${mode.join(" ")} follows every kind of edit`, async () => {
    const project = new WatchedProject(FILES);
    await project.watch([TSPC, ...mode, "--preserveWatchOutput"], async () => {
      const wired = () => project.text("dist/app.wiring.js");
      await followEdits(project, { ok: COMPILED, wired });
      assertPrints(project.run(), "hello");
    });
  });

test.run();
