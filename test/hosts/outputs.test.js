import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "uvu";
import { transform } from "./in-process.js";
import { GREETER, INDEX, NO_WORDS, WIRING, Workspace } from "./workspace.js";

function built(files = GREETER, settings) {
  const workspace = new Workspace(files, settings);
  assert.deepEqual(transform(workspace).errors, []);
  return workspace;
}

const codesOf = (workspace) => transform(workspace).errors.map((error) => error.slice(0, 6));

test("a cold build shares the parsed sources, and a warm one keeps the program and the files", () => {
  const workspace = new Workspace(GREETER);
  const cold = transform(workspace);
  assert.deepEqual(cold.errors, []);
  assert.ok(cold.program.getSourceFile(workspace.path(WIRING)));
  for (const file of cold.original.getSourceFiles())
    assert.ok(cold.program.getSourceFile(file.fileName) === file, file.fileName);

  const stamps = [WIRING, INDEX].map((file) => workspace.stamp(file));
  const warm = transform(workspace);
  assert.ok(warm.program === warm.original);
  assert.deepEqual(
    [WIRING, INDEX].map((file) => workspace.stamp(file)),
    stamps,
  );
});

const SAVED_AS = {
  "a byte order mark and CRLF": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};
for (const [name, encode] of Object.entries(SAVED_AS)) {
  test(`output saved with ${name} is unchanged, and still ours`, () => {
    const workspace = built();
    const saved = Object.entries(workspace.generated()).map(([file, text]) => [file, encode(text)]);
    workspace.write(Object.fromEntries(saved));
    assert.deepEqual(codesOf(workspace), []);
    for (const [file, bytes] of saved) assert.deepEqual(fs.readFileSync(workspace.path(file)), bytes);

    workspace.write({
      "src/more.ts": 'import { Component } from "prewire"; @Component export class More {}',
    });
    assert.deepEqual(codesOf(workspace), []);
    for (const text of Object.values(workspace.generated())) assert.match(text, /More/);
  });
}

test("merge conflicts in the output are resolved by building", () => {
  const workspace = built();
  const clean = workspace.generated();
  for (const [file, text] of Object.entries(clean))
    workspace.write({ [file]: `<<<<<<< HEAD\n${text}=======\n${text}>>>>>>> other\n` });
  assert.deepEqual(codesOf(workspace), []);
  assert.deepEqual(workspace.generated(), clean);
});

for (const [file, text] of [
  [WIRING, "export declare function createContext(): Promise<any>;\n"],
  [INDEX, '{ "mine": true }'],
  [INDEX, "notes on formatVersion"],
]) {
  test(`PW9001: ${file} holding ${text.trim()} is never overwritten`, () => {
    const workspace = new Workspace({ ...GREETER, [file]: text });
    assert.deepEqual(codesOf(workspace), ["PW9001"]);
    assert.equal(workspace.read(file), text);
  });
}

for (const file of [WIRING, INDEX]) {
  test(`PW9002: a folder in the place of ${file}`, () => {
    const workspace = new Workspace({ ...GREETER, [`${file}/kept.txt`]: "kept" });
    const { errors } = transform(workspace);
    assert.equal(errors.filter((error) => /^PW9002: .* a folder has that name/.test(error)).length, 1);
    assert.equal(workspace.read(`${file}/kept.txt`), "kept");
  });
}

test("a link in the place of an output stays a link", () => {
  const workspace = new Workspace({ ...GREETER, "shared/index.json": "" });
  fs.symlinkSync(workspace.path("shared/index.json"), workspace.path(INDEX));
  assert.deepEqual(codesOf(workspace), []);
  assert.match(workspace.read("shared/index.json"), /formatVersion/);
});

test("after an error the wiring is replaced and the index stays", () => {
  const workspace = built();
  const good = workspace.generated();
  workspace.write(NO_WORDS);
  assert.deepEqual(codesOf(workspace), ["PW1001"]);
  assert.notEqual(workspace.read(WIRING), good[WIRING]);
  assert.equal(workspace.read(INDEX), good[INDEX]);
});

const ROOT = { "src/app.ts": GREETER["src/app.ts"], "src/own.wiring.ts": "export const mine = 1;\n" };

for (const config of [{ include: ["src"] }, { files: Object.keys(ROOT) }]) {
  test(`with "${Object.keys(config)}", wiring joins the program, and goes when its root does`, () => {
    const workspace = new Workspace(ROOT, { config });
    transform(workspace).program.emit();
    assert.ok(workspace.has("dist/app.wiring.js"));

    workspace.write({ "src/app.ts": "export class App {}" });
    const { program, errors } = transform(workspace);
    assert.deepEqual(errors, []);
    assert.ok(!program.getSourceFile(workspace.path(WIRING)));
    assert.deepEqual([WIRING, "dist/app.wiring.js", "src/own.wiring.ts"].filter(workspace.has), [
      "src/own.wiring.ts",
    ]);
  });
}

test("wiring whose root belongs to another tsconfig is neither compiled nor deleted", () => {
  const workspace = built({ ...GREETER, "src/trial/app.test.ts": GREETER["src/app.ts"] });
  const config = JSON.parse(workspace.read("tsconfig.json"));
  workspace.write({ "tsconfig.json": JSON.stringify({ ...config, exclude: ["**/*.test.ts"] }) });
  const { program, errors } = transform(workspace);
  assert.deepEqual(errors, []);
  assert.ok(workspace.has("src/trial/app.test.wiring.ts"));
  assert.ok(!program.getSourceFile(workspace.path("src/trial/app.test.ts")));
});

test("wiring that is imported through an alias is found in a cold build", () => {
  const main = GREETER["src/main.ts"].replace("./app.wiring.js", "@context");
  built({ ...GREETER, "src/main.ts": main }, { options: { paths: { "@context": [`./${WIRING}`] } } });
});

test.run();
