import { utimesSync } from "node:fs";
import { resolve } from "node:path";
import type ts from "typescript";
import type { ScanInput } from "../../scan/scanner.js";
import { memo } from "../../support/collections.js";
import type { Build } from "../shared/build.js";
import { DiskView } from "../watch/disk-view.js";
import { inputsOf, outputsOf } from "../watch/inputs.js";
import { PathWatcher } from "../watch/path-watcher.js";
import { requestRebuild, takesRequests } from "./internals.js";
import { missedEdits, unlistedFiles } from "./missed-edits.js";

/** `-b` goes by file times, and misses a change that comes as it stamps its output. So a request is repeated. */
const REQUESTS = 3;
const REPEAT_MS = 2000;
/** Ample time for the compiler to start a build by itself. */
const GRACE_MS = 1000;

/** Watches, for one project, the files that matter to Prewire and that the compiler may know nothing of. */
class Follower {
  readonly #watcher = new PathWatcher(() => this.#check(), false);
  #disk: DiskView | undefined;
  #paths: readonly string[] = [];
  #rebuild: (() => void) | undefined;
  #repeat: NodeJS.Timeout | undefined;
  #review: NodeJS.Timeout | undefined;
  #missed = "";

  follow(disk: DiskView, paths: readonly string[], rebuild: () => void): void {
    clearTimeout(this.#repeat);
    clearTimeout(this.#review);
    this.#disk = disk;
    this.#paths = paths;
    this.#rebuild = rebuild;
    this.#watch();
  }

  /**
   * `-b` takes a file that was saved during a build for built, since the output is newer. That is likely here:
   * writing the wiring starts a second build. So the sources are compared by text once the build has ended.
   */
  catchUp(findMissed: () => string): void {
    const later = (delay: number, step: () => void): void => {
      this.#review = setTimeout(step, delay).unref();
    };
    const compare = (): void => {
      const missed = findMissed();
      if (!missed) this.#missed = "";
      // A difference that outlasts a build is another plugin's doing.
      else if (missed !== this.#missed)
        later(GRACE_MS, () => {
          this.#missed = missed;
          this.#request(REQUESTS);
        });
    };
    // The first timer fires when the build has ended.
    later(0, () => later(GRACE_MS, compare));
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

/**
 * Under `--watch`, makes a change to one of the build's other inputs, or to its output, start a new build. It
 * reads them at once, so that no edit passes for the build's own. The result takes the program that is emitted.
 */
export function followInputs(
  input: ScanInput,
  host: ts.CompilerHost | undefined,
  build: Build,
): (emitted: ts.Program) => void {
  const { ts, program, projectDir } = input;
  const { watch, configFilePath } = program.getCompilerOptions();
  if (!watch || typeof configFilePath !== "string") return () => {};
  const goesByTimes = !takesRequests(host);
  const disk = new DiskView((path) => ts.sys.readFile(path));
  const paths = [
    ...inputsOf(projectDir, build),
    ...outputsOf(projectDir, build),
    ...(goesByTimes ? unlistedFiles(program) : []),
  ];
  for (const path of paths) disk.read(path);
  return (emitted) => {
    const follower = memo(followers, configFilePath, () => new Follower());
    follower.follow(disk, paths, () => requestRebuild(emitted, host) || touch(configFilePath));
    if (goesByTimes) follower.catchUp(() => missedEdits(input, configFilePath));
  };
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
