import assert from "node:assert/strict";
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

for (const mode of [["--watch"], ["-b", "--watch"]])
  test(`tspc ${mode.join(" ")} follows every kind of edit`, async () => {
    const project = new WatchedProject(FILES);
    await project.watch([TSPC, ...mode, "--preserveWatchOutput"], async () => {
      const wired = () => project.text("dist/app.wiring.js");
      // `-b` watches only the files that the tsconfig lists.
      await followEdits(project, { ok: COMPILED, wired, seesUnlisted: !mode.includes("-b") });
      assertPrints(project.run(), "hello");
    });
  });

test.run();
