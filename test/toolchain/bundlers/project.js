import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, needsInstall } from "../../../scripts/support/install.js";
import { ROOT } from "../../../scripts/support/paths.js";
import { shell } from "../../package/shell.js";
import { folderWith, writeFiles } from "../../scripts/folder.js";

const TOOLS = join(ROOT, "test/toolchain/bundlers/tools");
if (needsInstall(TOOLS)) install(TOOLS);

/** Holds the packed package and the tools. Each project is a folder in it. */
export const home = folderWith({
  "package.json": '{ "type": "module" }',
  "load.js": "export const load = (name) => import(name);",
});
const packed = join(home, "node_modules/prewire");
mkdirSync(packed, { recursive: true });
const [{ filename }] = JSON.parse(
  shell(ROOT, `npm pack --json --ignore-scripts --pack-destination "${home}"`),
);
execFileSync("tar", ["-xzf", join(home, filename), "-C", packed, "--strip-components=1"]);
symlinkSync(join(ROOT, "node_modules"), join(packed, "node_modules"));
for (const name of readdirSync(join(TOOLS, "node_modules")).filter((name) => !name.startsWith(".")))
  symlinkSync(join(TOOLS, "node_modules", name), join(home, "node_modules", name));

export const { load } = await import(pathToFileURL(join(home, "load.js")));
export const require = createRequire(join(home, "load.js"));

export const part = (name, extra = "") => `import { Component } from "prewire";
import type { Part } from "./types.js";
@Component export class ${name} implements Part { name = "${name}"; ${extra} }`;

export const TYPES = `import type { Base } from "./base.js";
export type Part = Base;
export interface Spare { name: string }
export type Wanted = Part;`;

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "nodenext",
      types: [],
      strict: true,
      verbatimModuleSyntax: true,
      sourceMap: true,
      skipLibCheck: true,
    },
    include: ["src"],
  }),
  "src/base.ts": "export interface Base { name: string }",
  "src/types.ts": TYPES,
  "src/wheel.ts": part("Wheel"),
  "src/marks.ts": `import { Primary, Scope, qualifier, stereotype } from "prewire";
export const Engine = stereotype("only-for-the-build", Primary, Scope("singleton"));
export const Fast = qualifier("only-for-the-build-too");`,
  "src/car.ts": `\uFEFF// é
import { Application, PostConstruct } from "prewire";
import { Engine, Fast } from "./marks.js";
import type { Wanted } from "./types.js";
@Engine
@Fast
export class Car {
  constructor(readonly parts: Wanted[]) {}
  state = "new"
  @PostConstruct
  ["start"]() { this.state = "started" }
}
@Application export class App { fail() { throw new RangeError("mapped") } }`.replaceAll("\n", "\r\n"),
  "src/main.ts": `import { createContext } from "./car.wiring.js";
declare const console: { log(text: string): void };
void createContext().then(({ beans: { car } }) => console.log(car.state + ":" + car.parts.map((part) => part.name)));
export { App } from "./car.js";`,
};

export function project(name, files = {}) {
  const folder = join(home, name);
  writeFiles(folder, { ...FILES, ...files });
  return folder;
}

export const run = (file) =>
  execFileSync(process.execPath, ["--disallow-code-generation-from-strings", file], {
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
