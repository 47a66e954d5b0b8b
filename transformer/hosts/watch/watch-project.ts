import { PathWatcher } from "./path-watcher.js";
import { ProjectSession, type SessionBuild } from "./session.js";

/** Builds now and after each change, until `signal` aborts. Whatever happens after a report is noticed. */
export function watchProject(
  configPath: string,
  report: (result: SessionBuild) => void,
  signal: AbortSignal,
): void {
  const session = new ProjectSession(configPath);
  let last: SessionBuild | undefined;
  const update = (): void => {
    const result = session.build();
    watcher.follow(session.watchedPaths());
    if (result === last) return;
    report((last = result));
    session.prepare();
  };
  const watcher = new PathWatcher(update);
  signal.addEventListener("abort", () => watcher.close());
  update();
}
