import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { readArguments } from "../../dist/transformer/hosts/cli/arguments.js";
import { findConfig, readConfig } from "../../dist/transformer/hosts/cli/tsconfig.js";
import { assertPrints, CHECKOUT, GREETER, Workspace } from "./workspace.js";

const oneLine = (exitCode, pattern) => (error) => {
  assert.match(error.message, pattern);
  assert.doesNotMatch(error.message, /\n/);
  return error.exitCode === exitCode;
};

test("--help and --version answer without the compiler", () => {
  const workspace = new Workspace({
    "spy.cjs": `process.on("exit", () => {
      if (Object.keys(require.cache).some((file) => /ts-morph|typescript/.test(file))) console.error("loaded");
    });`,
  });
  const spied = (...args) =>
    workspace.node("-r", "./spy.cjs", join(CHECKOUT, "dist/transformer/hosts/bin.js"), ...args);
  assertPrints(spied("--version"), JSON.parse(readFileSync(join(CHECKOUT, "package.json"))).version);
  for (const args of [["--help"], ["generate", "-h"]]) {
    const { status, stdout, stderr } = spied(...args);
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(stdout, /generate[^]*-p, --project <path>/);
  }
  assert.match(spied("generate", "-p", "absent").stderr, /loaded/);
});

test("no command, or a wrong one, exits with 2", () => {
  const workspace = new Workspace({});
  for (const args of [[], ["make"]]) {
    const { status, stdout, stderr } = workspace.prewire(...args);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /generate/);
  }
});

test("the project may be named in any usual way", () => {
  for (const call of ["generate -p a", "generate --project=a", "--project a generate"])
    assert.equal(readArguments(call.split(" ")).options.project, "a");
});

test("a wrong call names what is wrong", () => {
  for (const [call, pattern] of [
    ["constructor", /no command "constructor"/],
    ["generate --fast", /no option --fast/],
    ["generate -p", /-p needs a path/],
    ["generate --project=", /--project needs a path/],
    ["generate -p --help", /-p needs a path/],
    ["generate -p a -p b", /given twice/],
    ["generate --help=yes", /takes no value/],
    ["generate src", /does not expect "src"/],
  ])
    assert.throws(() => readArguments(call.split(" ")), oneLine(2, pattern));
});

test("-p takes a file or a folder that exists", () => {
  const { dir, path } = new Workspace(GREETER);
  assert.equal(findConfig(dir), path("tsconfig.json"));
  assert.equal(findConfig(path("tsconfig.json")), path("tsconfig.json"));
  assert.throws(() => findConfig(path("src")), oneLine(2, /no file .*src.tsconfig\.json/));
  assert.throws(() => findConfig(path("absent.json")), oneLine(2, /no file .*absent\.json/));
});

test("a broken tsconfig gives one line", () => {
  for (const [text, exitCode, pattern] of [
    ['{ "compilerOptions": { ', 1, /tsconfig\.json\(1,\d+\): error TS1005/],
    ["[]", 1, /tsconfig\.json.*error TS5092/],
    ['{ "extends": "./absent.json" }', 1, /tsconfig\.json.*absent\.json/],
    ['{ "include": ["absent"] }', 1, /tsconfig\.json: error TS18003/],
    ['{ "files": [], "references": [{ "path": "./web" }] }', 1, /refers to .*web.*Correct its "references"/],
  ]) {
    const { path } = new Workspace({ ...GREETER, "tsconfig.json": text });
    assert.throws(() => readConfig(path("tsconfig.json")), oneLine(exitCode, pattern));
  }
});

test("a tsconfig may have a byte order mark, comments and another compiler's options", () => {
  const text = '\uFEFF// Ours\r\n{ "compilerOptions": { "optionOfTomorrow": true, }, }';
  const { path } = new Workspace({ ...GREETER, "tsconfig.json": text });
  assert.equal(readConfig(path("tsconfig.json")).fileNames.length, 4);
});

test.run();
