import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { fingerprint } from "./fingerprint.js";
import { PROJECTS, ROOT } from "./paths.js";
import { runNode } from "./run.js";

export type Compiler = "tsc" | "tspc";

export interface Project {
  /** Source text by path below `src/`. The entry point is `main.ts`. */
  readonly sources: Readonly<Record<string, string>>;
  readonly compiler?: Compiler;
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** Optional packages that a container names but never loads here. */
  readonly external?: readonly string[];
  /** Code for the top of the bundle. */
  readonly banner?: string;
}

const BUNDLE = "bundle.js";

const COMPILERS: Record<Compiler, string> = {
  tsc: join(ROOT, "node_modules/typescript/bin/tsc"),
  tspc: join(ROOT, "node_modules/ts-patch/bin/tspc.js"),
};

const COMPILER_OPTIONS = {
  target: "es2022",
  lib: ["es2023", "esnext.disposable"],
  module: "nodenext",
  types: [],
  rootDir: "src",
  outDir: "out",
  strict: true,
  skipLibCheck: true,
};

/** Writes the project afresh and returns its folder. */
export function writeProject(name: string, project: Project): string {
  const folder = join(PROJECTS, name);
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, project);
  return folder;
}

function writeFiles(folder: string, project: Project): void {
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };

  const compilerOptions = { ...COMPILER_OPTIONS, ...project.compilerOptions };
  write("package.json", JSON.stringify({ private: true, type: "module" }, null, 2));
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }, null, 2));
  for (const [path, text] of Object.entries(project.sources)) write(join("src", path), text);
}

export function compile(folder: string, compiler: Compiler): void {
  runNode([COMPILERS[compiler], "-p", "."], folder);
}

/**
 * Compiles, bundles and minifies, and returns the bundle's path. esbuild alone writes no metadata.
 * An earlier run's bundle is reused if nothing that went into it has changed.
 */
export function buildProject(name: string, project: Project): string {
  const folder = join(PROJECTS, name);
  const stamp = join(folder, ".built-from");
  const inputs = fingerprint(folder, project);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === inputs) {
    // A scenario may have edited or removed sources since.
    writeFiles(folder, project);
    return join(folder, BUNDLE);
  }

  console.error(`Building ${name}`);
  writeProject(name, project);
  compile(folder, project.compiler ?? "tsc");
  const outfile = bundle(folder, project.external, project.banner);
  // Written last, so that an interrupted build is done again.
  writeFileSync(stamp, inputs);
  return outfile;
}

export function bundle(folder: string, external: readonly string[] = [], banner: string = ""): string {
  const outfile = join(folder, BUNDLE);
  buildSync({
    entryPoints: [join(folder, "out/main.js")],
    outfile,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    // A package's ES module build can be tree-shaken; on Node esbuild would prefer the CommonJS one.
    mainFields: ["module", "main"],
    legalComments: "none",
    external: [...external],
    banner: { js: banner },
    logLevel: "error",
  });
  return outfile;
}
