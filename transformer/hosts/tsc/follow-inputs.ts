import { utimesSync } from "node:fs";
import { resolve } from "node:path";
import type ts from "typescript";
import type { ScanInput } from "../../scan/scanner.js";
import { memo } from "../../support/collections.js";
import type { Build } from "../shared/build.js";
import { DiskView } from "../watch/disk-view.js";
import { inputsOf, outputsOf } from "../watch/inputs.js";
import { PathWatcher } from "../watch/path-watcher.js";
import { requestRebuild } from "./internals.js";

/** Watches, for one project, the files that matter to Prewire and that the compiler may know nothing of. */
class Follower {
  readonly #watcher = new PathWatcher(() => this.#check(), false);
  #disk: DiskView | undefined;
  #paths: readonly string[] = [];
  #rebuild: (() => void) | undefined;

  follow(disk: DiskView, paths: readonly string[], rebuild: () => void): void {
    for (const path of paths) disk.read(path);
    this.#disk = disk;
    this.#paths = paths;
    this.#rebuild = rebuild;
    this.#watch();
  }

  #check(): void {
    this.#watch();
    if (this.#disk?.refresh().length) this.#rebuild?.();
  }

  #watch(): void {
    this.#watcher.follow({ files: this.#paths.map((path) => resolve(path)), missing: [], folders: [] });
  }
}

const followers = new Map<string, Follower>();

/** Under `--watch`, makes a change to one of the build's other inputs, or to its output, start a new build. */
export function followInputs(input: ScanInput, host: ts.CompilerHost | undefined, build: Build): void {
  const { ts, program, projectDir } = input;
  const { watch, configFilePath } = program.getCompilerOptions();
  if (!watch || typeof configFilePath !== "string") return;
  const listed = new Set(program.getRootFileNames());
  const outputs = outputsOf(projectDir, build).filter((path) => !listed.has(path));
  memo(followers, configFilePath, () => new Follower()).follow(
    new DiskView((path) => ts.sys.readFile(path)),
    [...inputsOf(projectDir, build), ...outputs],
    () => requestRebuild(program, host) || touch(configFilePath),
  );
}

/** `-b` takes no requests, but it builds a project whose tsconfig is newer than its output. */
function touch(path: string): void {
  try {
    const now = new Date();
    utimesSync(path, now, now);
  } catch {
    process.stderr.write(`Prewire cannot update the time of ${path}. Save that file to build again.\n`);
  }
}
