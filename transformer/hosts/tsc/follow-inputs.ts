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

/** `-b` goes by file times, and misses a change that comes as it stamps its output. So a request is repeated. */
const REQUESTS = 3;
const REPEAT_MS = 2000;

/** Watches, for one project, the files that matter to Prewire and that the compiler may know nothing of. */
class Follower {
  readonly #watcher = new PathWatcher(() => this.#check(), false);
  #disk: DiskView | undefined;
  #paths: readonly string[] = [];
  #rebuild: (() => void) | undefined;
  #repeat: NodeJS.Timeout | undefined;

  follow(disk: DiskView, paths: readonly string[], rebuild: () => void): void {
    clearTimeout(this.#repeat);
    for (const path of paths) disk.read(path);
    this.#disk = disk;
    this.#paths = paths;
    this.#rebuild = rebuild;
    this.#watch();
  }

  #check(): void {
    this.#watch();
    if (this.#disk?.refresh().length) this.#request(REQUESTS);
  }

  #request(times: number): void {
    clearTimeout(this.#repeat);
    this.#rebuild?.();
    if (times > 1) this.#repeat = setTimeout(() => this.#request(times - 1), REPEAT_MS).unref();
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
  memo(followers, configFilePath, () => new Follower()).follow(
    new DiskView((path) => ts.sys.readFile(path)),
    [...inputsOf(projectDir, build), ...outputsOf(projectDir, build)],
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
