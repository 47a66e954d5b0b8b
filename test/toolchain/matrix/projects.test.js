import assert from "node:assert/strict";
import { test } from "uvu";
import { assertPrints, assertSilent, GREETER, INDEX, WIRING } from "../../hosts/workspace.js";
import { once } from "../../package/shell.js";
import { Installed, tool } from "./installed.js";

const mapped = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => change(file, text)));
const edited = (change) => mapped(GREETER, (file, text) => [file, change(text)]);
const tsc = (project, ...args) => project.node(tool("typescript-7/bin/tsc"), ...args);

function built(files, settings) {
  const project = new Installed(files, settings);
  assertSilent(project.prewire("generate"));
  assertSilent(tsc(project));
  return project;
}

const plain = once(() => built(GREETER));

test("extends, comments, `files`, byte order marks, UTF-16 and CRLF change no byte", () => {
  const windows = edited((text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`);
  const project = new Installed({
    ...windows,
    "src/words.ts": Buffer.from(windows["src/words.ts"], "utf16le"),
    "base.json": plain().read("tsconfig.json"),
    "tsconfig.json": `\uFEFF// Ours\r\n{ "extends": "./base", "include": [], /* all */ "files": ${JSON.stringify(Object.keys(GREETER))}, }`,
  });
  assertSilent(project.prewire("generate"));
  assert.deepEqual(project.generated(), plain().generated());
});

test("a solution builds each project that uses Prewire, and no other", () => {
  const config = plain().read("tsconfig.json");
  const references = ["./tsconfig.app.json", "./tsconfig.node.json", "./admin"].map((path) => ({ path }));
  const project = new Installed({
    ...GREETER,
    ...mapped(GREETER, (file, text) => [`admin/${file}`, text]),
    "admin/tsconfig.json": config,
    "tool.config.ts": "export default {};",
    "tsconfig.app.json": config,
    "tsconfig.node.json": '{ "files": ["tool.config.ts"] }',
    "tsconfig.json": JSON.stringify({ files: [], references }),
  });
  assertSilent(project.prewire("generate"));
  assert.deepEqual(project.generated(), plain().generated());
  assert.equal(project.read(`admin/${WIRING}`), plain().read(WIRING));
});

test("bundler resolution keeps the project's imports without extensions", () => {
  const project = built(
    edited((text) => text.replaceAll('.js"', '"')),
    { options: { module: "preserve", moduleResolution: "bundler" } },
  );
  assert.match(project.read(WIRING), /from "\.\/words";/);
  assertPrints(project.node(tool("tsx/dist/cli.mjs"), "src/main.ts"), "hello");
});

test(".ts import extensions", () => {
  const project = built(
    edited((text) => text.replaceAll('.js"', '.ts"')),
    { options: { rewriteRelativeImportExtensions: true } },
  );
  assert.match(project.read(WIRING), /from "\.\/words\.ts";/);
  assertPrints(project.run(), "hello");
});

test("an ES module under nodenext gets extensions, whatever the habit of CommonJS files", () => {
  const project = built({
    "src/app.ts": GREETER["src/app.ts"],
    "src/old/package.json": '{ "type": "commonjs" }',
    "src/old/a.ts": 'export * from "./b";',
    "src/old/b.ts": "export const b = 1;",
  });
  assert.match(project.read(WIRING), /from "\.\/app\.js";/);
});

test(".mts, .cts and .tsx, with default exports, in folders with spaces and accents", () => {
  const bean = (name) =>
    `import { Component } from "prewire";\n@Component export default class ${name} { readonly id = "${name}"; }`;
  const project = built(
    {
      "src/app.ts": GREETER["src/app.ts"],
      "src/mes modèles/modern.mts": bean("Modern"),
      "src/mes modèles/classic.cts": bean("Classic"),
      "src/mes modèles/vue d'été.tsx": bean("View"),
      "src/main.ts": GREETER["src/main.ts"].replace(
        "context.beans.greeter.words.greeting",
        "context.beans.modern.id + context.beans.classic.id + context.beans.view.id",
      ),
    },
    { options: { jsx: "react" } },
  );
  assertPrints(project.run(), "ModernClassicView");
  assert.match(project.read(INDEX), /"src\/mes modèles\/classic\.cts"/);
});

test("bad input gets one line with the cause and the fix, and loses nothing", () => {
  const project = new Installed({ ...GREETER, [WIRING]: "export const mine = 1;" });
  const assertOneLine = ({ status, stdout, stderr }, exitCode, pattern) => {
    assert.deepEqual([status, stdout, stderr.trim().split("\n").length], [exitCode, "", 1], stderr);
    assert.match(stderr, pattern);
  };
  assertOneLine(project.prewire("generate", "-p", "absent"), 2, /no file absent.*Give -p/);
  assertOneLine(project.prewire("generate"), 1, /PW9001: .*did not generate.*Rename or delete/);
  assert.equal(project.read(WIRING), "export const mine = 1;");

  project.remove(WIRING);
  project.write({ [`${WIRING}/kept`]: "mine" });
  assertOneLine(project.prewire("generate"), 1, /PW9002: .*a folder has that name.*Rename or delete/);
  assert.ok(project.has(`${WIRING}/kept`) && !project.has(INDEX));

  project.remove(WIRING);
  project.write({ "src/broken.ts": "export class {{" });
  assert.match(project.prewire("generate").stderr, /^(src\/broken\.ts\(1,\d+\): error TS\d+: .*\n)+$/);
});

test.run();
