import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { test } from "uvu";
import { assertPrints, assertSilent, ENV, GREETER, NO_WORDS, TSPC, Workspace } from "../hosts/workspace.js";

const component = (name) => `import { Component } from "prewire";\n@Component export class ${name} {}\n`;

test("a warm build equals a clean one after each add, rename and delete", () => {
  let files = { ...GREETER };
  const incremental = new Workspace(files, { options: { incremental: true } });
  const generated = new Workspace(files);
  for (const edit of [
    {},
    { "src/extra.ts": component("Extra"), "src/admin/admin.ts": GREETER["src/app.ts"] },
    { "src/extra.ts": null, "src/admin/moved.ts": component("Extra") },
    { "src/admin/admin.ts": null, "src/admin/office.ts": GREETER["src/app.ts"] },
    { "src/admin/office.ts": null, "src/admin/moved.ts": null },
  ]) {
    for (const [file, text] of Object.entries(edit))
      for (const workspace of [incremental, generated])
        if (text === null) workspace.remove(file);
        else workspace.write({ [file]: text });
    files = Object.fromEntries(Object.entries({ ...files, ...edit }).filter(([, text]) => text !== null));

    const clean = new Workspace(files);
    for (const result of [clean.tspc(), incremental.tspc(), generated.prewire("generate")])
      assertSilent(result);
    assert.deepEqual(incremental.generated(), clean.generated());
    assert.deepEqual(generated.generated(), clean.generated());
    for (const script of ["dist/app.wiring.js", "dist/admin/admin.wiring.js", "dist/admin/office.wiring.js"])
      assert.equal(
        incremental.has(script) && incremental.read(script),
        clean.has(script) && clean.read(script),
      );
  }
  assertPrints(incremental.run(), "hello");
});

test("an incremental build with no change emits nothing", () => {
  const workspace = new Workspace(GREETER, { options: { incremental: true } });
  assertSilent(workspace.tspc());
  assert.deepEqual(workspace.tspc("--listEmittedFiles").stdout, "");
});

test("erasure follows a decorator that changes owner behind barrels", () => {
  const foreign = "export const Mark = (_value: unknown, _context: DecoratorContext): void => {};";
  const workspace = new Workspace(
    {
      "src/mark.ts": foreign,
      "src/inner.ts": 'export * from "./mark.js";',
      "src/outer.ts": 'export * from "./inner.js";',
      "src/part.ts": 'import { Mark } from "./outer.js";\n@Mark export class Part {}',
    },
    { options: { incremental: true, declaration: true } },
  );
  for (const [source, isKept] of [
    [foreign, true],
    ['import { Component } from "prewire";\nexport const Mark = Component;', false],
    [foreign, true],
  ]) {
    workspace.write({ "src/mark.ts": source });
    assertSilent(workspace.tspc());
    assert.equal(workspace.read("dist/part.js").includes("__esDecorate"), isKept);
  }
});

test("tspc --watch follows an error and its repair", async () => {
  const workspace = new Workspace(GREETER);
  const watcher = spawn(process.execPath, [TSPC, "--watch", "--preserveWatchOutput"], {
    cwd: workspace.dir,
    env: ENV,
  });
  const exited = once(watcher, "exit");
  const chunks = on(watcher.stdout, "data", { signal: AbortSignal.timeout(120_000) });
  const until = async (pattern) => {
    for (let output = ""; !pattern.test(output);) output += (await chunks.next()).value[0];
  };
  try {
    await until(/^[^]*Found 0 errors/);
    assertPrints(workspace.run(), "hello");
    workspace.write(NO_WORDS);
    await until(/PW1001[^]*Found 1 error/);
    assert.equal(workspace.run().status, 1);
    workspace.write({ "src/words.ts": GREETER["src/words.ts"].replace("hello", "again") });
    await until(/Found 0 errors/);
    assertPrints(workspace.run(), "again");
  } finally {
    watcher.kill();
    await exited;
  }
});

test.run();
