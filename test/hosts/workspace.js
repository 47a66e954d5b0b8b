// A project in a temporary folder, with Prewire installed, for the real compiler and command line.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const TSPC = require.resolve("ts-patch/bin/tspc.js");
export const WIRING = "src/app.wiring.ts";
export const INDEX = "prewire.index.json";

const workDir = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "prewire-hosts-")));
process.on("exit", () => fs.rmSync(workDir, { recursive: true, force: true }));

// Without a cache ts-patch would patch the compiler anew for every build.
export const ENV = { ...process.env, TSP_CACHE_DIR: join(CHECKOUT, "node_modules/.cache/ts-patch") };

const OPTIONS = {
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  rootDir: "src",
  outDir: "dist",
  strict: true,
  skipLibCheck: true,
  plugins: [{ transform: "prewire/transformer", transformProgram: true }],
};

/** Prints "hello". */
export const GREETER = {
  "src/app.ts": `import { Application } from "prewire";
@Application
export class App {}
`,
  "src/words.ts": `import { Component } from "prewire";
@Component
export class Words {
  readonly greeting: string = "hello";
}
`,
  "src/greeter.ts": `import { Service } from "prewire";
import type { Words } from "./words.js";
@Service
export class Greeter {
  constructor(readonly words: Words) {}
}
`,
  "src/main.ts": `import { createContext } from "./app.wiring.js";
declare const console: { log(text: string): void };
void createContext().then((context) => console.log(context.beans.greeter.words.greeting));
`,
};

/** Leaves Greeter without a bean for its parameter, at src/greeter.ts line 5. */
export const NO_WORDS = {
  "src/words.ts": 'export class Words {\n  readonly greeting: string = "hello";\n}\n',
};

export class Workspace {
  dir = fs.mkdtempSync(join(workDir, "project-"));

  constructor(files, { type = "module", options = {}, config = { include: ["src"] } } = {}) {
    this.write({
      "package.json": JSON.stringify({ name: "app", type }),
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...config }),
      ...files,
    });
    fs.mkdirSync(this.path("node_modules"), { recursive: true });
    fs.symlinkSync(CHECKOUT, this.path("node_modules/prewire"), "junction");
  }

  path = (file) => join(this.dir, file);
  has = (file) => fs.existsSync(this.path(file));
  read = (file) => fs.readFileSync(this.path(file), "utf8");
  remove = (...files) => files.forEach((file) => fs.rmSync(this.path(file), { recursive: true }));
  rename = (from, to) => fs.renameSync(this.path(from), this.path(to));

  /** Changes whenever the file is written. */
  stamp(file) {
    const { ino, mtimeNs } = fs.statSync(this.path(file), { bigint: true });
    return `${ino}:${mtimeNs}`;
  }

  write(files) {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), text);
    }
  }

  /** The text of every wiring and of the index, by path. */
  generated() {
    const wirings = fs
      .readdirSync(this.path("src"), { recursive: true })
      .filter((file) => file.includes(".wiring."))
      .map((file) => `src/${file}`);
    return Object.fromEntries([...wirings.sort(), INDEX].map((file) => [file, this.read(file)]));
  }

  node(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.dir,
      env: ENV,
      encoding: "utf8",
    });
    return { status, stdout, stderr };
  }

  tspc = (...args) => this.node(TSPC, ...args);
  tsc = (...args) => this.node(require.resolve("typescript/lib/tsc.js"), ...args);
  prewire = (...args) => this.node(join(CHECKOUT, "dist/transformer/hosts/bin.js"), ...args);
  run = () => this.node("dist/main.js");
}

export function assertSilent(result) {
  assert.deepEqual(result, { status: 0, stdout: "", stderr: "" });
}

export function assertPrints(result, text) {
  assert.deepEqual(result, { status: 0, stdout: `${text}\n`, stderr: "" });
}

/** The build failed with exactly one error, whose line matches. */
export function assertOneError({ status, stdout, stderr }, pattern) {
  const output = stdout + stderr;
  const errors = output.split("\n").filter((line) => /\berror (?:TS|PW)\d+/.test(line));
  assert.notEqual(status, 0, output);
  assert.equal(errors.length, 1, output);
  assert.match(errors[0], pattern);
}
