import { watch, type FSWatcher } from "node:fs";
import { basename, dirname, join } from "node:path";
import { statOf } from "./disk-view.js";
import type { WatchedPaths } from "./session.js";

/** Saving a file is often several events, and the build should see the last. */
const QUIET_MS = 10;
/** A tool that never stops writing must not put the build off for ever. */
const LONGEST_DELAY_MS = 500;
const POLL_MS = 500;

const SOURCE_NAME = /\.(?:[cm]?[jt]sx?|json)$/i;

/**
 * Calls back when one of some paths may have changed. It watches their folders, since a watch on a
 * file is lost when an editor replaces the file, and it polls where the system refuses a watch.
 */
export class PathWatcher {
  readonly #watchers = new Map<string, { watcher: FSWatcher; inode: number }>();
  #wanted: ReadonlySet<string> = new Set();
  #sourceFolders: ReadonlySet<string> = new Set();
  #timer: NodeJS.Timeout | undefined;
  #poll: NodeJS.Timeout | undefined;
  #firstEventAt = 0;

  /** Unless `isPersistent`, it does not keep the process alive. */
  constructor(
    private readonly onChange: () => void,
    private readonly isPersistent: boolean = true,
  ) {}

  /** Replaces the set of paths. */
  follow({ files, missing, folders }: WatchedPaths): void {
    const wanted = new Set<string>();
    const parents = new Set(folders);
    for (const start of [...files, ...missing, ...folders])
      for (let path = start; !wanted.has(path); path = dirname(path)) {
        wanted.add(path);
        parents.add(dirname(path));
      }
    // A path that nobody watched until now may have changed since it was read.
    let hasGap = [...wanted].some((path) => !this.#wanted.has(path));
    this.#wanted = wanted;
    this.#sourceFolders = new Set(folders);

    for (const folder of this.#watchers.keys()) if (!parents.has(folder)) this.#drop(folder);
    const holders = new Set([...folders, ...files.map((file) => dirname(file))]);
    let mustPoll = false;
    for (const folder of parents) {
      const stats = statOf(folder);
      if (this.#watchers.get(folder)?.inode === stats?.ino) continue;
      this.#drop(folder);
      if (!stats?.isDirectory()) continue;
      if (this.#open(folder, stats.ino)) hasGap = true;
      else mustPoll ||= holders.has(folder);
    }
    clearInterval(this.#poll);
    this.#poll = mustPoll ? this.#held(setInterval(this.onChange, POLL_MS)) : undefined;
    if (hasGap) this.#schedule();
  }

  close(): void {
    clearTimeout(this.#timer);
    clearInterval(this.#poll);
    for (const folder of this.#watchers.keys()) this.#drop(folder);
  }

  #open(folder: string, inode: number): boolean {
    try {
      const watcher = watch(folder, { persistent: this.isPersistent }, (_, name) =>
        this.#notice(folder, name),
      );
      watcher.on("error", () => this.#renew(folder));
      this.#watchers.set(folder, { watcher, inode });
      return true;
    } catch {
      return false;
    }
  }

  #notice(folder: string, name: string | null): void {
    if (name === null) return this.#schedule();
    // The folder itself may be gone, and another under its name can get the same inode.
    if (name === basename(folder)) return this.#renew(folder);
    const path = join(folder, name);
    const mayJoin = (): boolean => SOURCE_NAME.test(name) || statOf(path)?.isDirectory() === true;
    if (this.#wanted.has(path) || (this.#sourceFolders.has(folder) && mayJoin())) this.#schedule();
  }

  #renew(folder: string): void {
    this.#drop(folder);
    this.#schedule();
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.watcher.close();
    this.#watchers.delete(folder);
  }

  #schedule(): void {
    if (!this.#timer) this.#firstEventAt = performance.now();
    else if (performance.now() - this.#firstEventAt > LONGEST_DELAY_MS) return;
    clearTimeout(this.#timer);
    const fire = (): void => {
      this.#timer = undefined;
      this.onChange();
    };
    this.#timer = this.#held(setTimeout(fire, QUIET_MS));
  }

  #held(timer: NodeJS.Timeout): NodeJS.Timeout {
    return this.isPersistent ? timer : timer.unref();
  }
}
