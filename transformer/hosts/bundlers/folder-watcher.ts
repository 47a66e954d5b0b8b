import { watch, type FSWatcher } from "node:fs";

/** Lets an editor finish a save that takes several steps. */
const QUIET_MS = 30;

/**
 * Watches folders without their subfolders. The bundlers' own folder watching is recursive, so it would
 * see the bundle being written and build for ever. It keeps no process alive.
 */
export class FolderWatcher {
  readonly #watchers = new Map<string, FSWatcher>();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  follow(folders: ReadonlySet<string>): void {
    const old = [...this.#watchers.values()];
    this.#watchers.clear();
    // Each is opened anew: a folder that was deleted and made again is another folder to the system.
    for (const folder of folders) {
      try {
        const watcher = watch(folder, { persistent: false }, () => this.#schedule());
        this.#watchers.set(
          folder,
          watcher.on("error", () => this.#schedule()),
        );
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== "ENOENT" && code !== "ENOTDIR" && code !== "EACCES") throw error;
      }
    }
    for (const watcher of old) watcher.close();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.follow(new Set());
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.onChange();
    }, QUIET_MS).unref();
  }
}
