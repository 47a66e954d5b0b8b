import assert from "node:assert/strict";
import { test } from "uvu";
import {
  assertOneError,
  assertPrints,
  assertSilent,
  GREETER,
  INDEX,
  NO_WORDS,
  Workspace,
} from "../hosts/workspace.js";

const MISSING = /^src\/greeter\.ts\(5,\d+\): error TS991001: PW1001: /;

function assertRefusesToRun(workspace) {
  const { status, stdout, stderr } = workspace.run();
  assert.deepEqual([status, stdout], [1, ""]);
  assert.doesNotMatch(stderr, /SyntaxError|TypeError|MODULE_NOT_FOUND/);
}

for (const [args, options] of [
  [[], {}],
  [[], { noEmitOnError: true }],
  [["--noEmit"], {}],
  [["--incremental"], {}],
  [["--incremental"], { noEmitOnError: true }],
  [["--incremental", "--noEmit"], {}],
  [["-b"], { composite: true }],
]) {
  test(`tspc ${[...args, ...Object.keys(options)].join(" ")} fails cold and warm, and recovers`, () => {
    const emits = !args.includes("--noEmit");
    const workspace = new Workspace({ ...GREETER, ...NO_WORDS }, { options });
    assertOneError(workspace.tspc(...args), MISSING);
    assert.ok(!workspace.has(INDEX));

    workspace.write(GREETER);
    assertSilent(workspace.tspc(...args));
    const good = workspace.generated();

    workspace.write(NO_WORDS);
    assertOneError(workspace.tspc(...args), MISSING);
    assertOneError(workspace.tspc(...args), MISSING);
    assert.equal(workspace.read(INDEX), good[INDEX]);
    if (emits) assertRefusesToRun(workspace);

    workspace.write(GREETER);
    assertSilent(workspace.tspc(...args));
    assert.deepEqual(workspace.generated(), good);
    if (emits) assertPrints(workspace.run(), "hello");
    else assert.ok(!workspace.has("dist/main.js"));
  });
}

test("prewire generate exits with 1, and prints the place and the story to standard error", () => {
  const result = new Workspace({ ...GREETER, ...NO_WORDS }).prewire("generate");
  assertOneError(result, /^src\/greeter\.ts\(5,\d+\): error PW1001: /);
  assert.deepEqual([result.status, result.stdout], [1, ""]);
  assert.match(result.stderr, /\n {2}fix: /);
});

test("a syntax error is the compiler's, and leaves the index alone", () => {
  const workspace = new Workspace(GREETER);
  assertSilent(workspace.prewire("generate"));
  const index = workspace.read(INDEX);
  workspace.write({ "src/more.ts": 'import { Component } from "prewire";\n@Component export class More {' });
  for (const result of [workspace.tspc(), workspace.prewire("generate")])
    assertOneError(result, /^src\/more\.ts\(2,31\): error TS1005/);
  assert.equal(workspace.read(INDEX), index);
});

test("a file of the user's in an output's place fails both hosts", () => {
  const workspace = new Workspace({ ...GREETER, [INDEX]: "[]" });
  for (const result of [workspace.tspc(), workspace.tspc("--incremental"), workspace.prewire("generate")])
    assertOneError(result, /^prewire\.index\.json\(1,1\): error .*PW9001/);
  assert.match(workspace.tspc("--pretty").stdout, /PW9001/);
  assert.equal(workspace.read(INDEX), "[]");
});

test("a warning goes to standard error once, and fails nothing", () => {
  const workspace = new Workspace({
    ...GREETER,
    "src/app.ts": `import { Application, Bean } from "prewire";
      @Application export class App { @Bean static day() { return new Date(0); } @Bean days() { return [App.day()]; } }`,
  });
  for (const { status, stdout, stderr } of [workspace.tspc(), workspace.prewire("generate")]) {
    assert.deepEqual([status, stdout], [0, ""]);
    assert.match(stderr, /^src\/app\.ts\(2,\d+\): warning PW2010: /);
    assert.equal(stderr.match(/PW\d+/g).length, 1);
  }
});

test.run();
