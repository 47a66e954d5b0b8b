import { lineOf, type BundledProject } from "../bundled-project.js";
import { refusal } from "../find-config.js";

export interface RollupContext {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(error: Error): never;
}

export const failureOf = ({ messages }: BundledProject): Error | undefined =>
  messages.errors.length > 0 ? refusal(messages.errors.map(lineOf).join("\n")) : undefined;

/** The start of a build in Rollup, and in Vite when it bundles. */
export function startBuild(project: BundledProject, context: RollupContext): void {
  project.refresh();
  if (context.meta.watchMode) {
    for (const file of project.files()) context.addWatchFile(file);
    // A new file changes the wiring, which the bundler watches.
    project.watch(
      () => {},
      (error) => context.warn(String(error)),
    );
  }
  for (const warning of project.messages.warnings) context.warn(lineOf(warning));
  const failure = failureOf(project);
  if (failure) context.error(failure);
}

export function rollupHooks(project: BundledProject): object {
  let isCompiledFromDisk = false;
  return {
    // Rollup knows no `enforce`, so each hook says that it comes first.
    buildStart: {
      order: "pre",
      sequential: true,
      handler(this: RollupContext, { plugins }: { plugins: readonly { name: string }[] }): void {
        // @rollup/plugin-typescript would never see the erased text.
        isCompiledFromDisk = plugins.some(({ name }) => name === "typescript");
        startBuild(project, this);
      },
    },
    load: {
      order: "pre",
      handler(this: RollupContext, id: string) {
        const compiled = isCompiledFromDisk ? project.compile(id) : undefined;
        if (compiled) this.addWatchFile(id);
        return compiled ?? null;
      },
    },
    transform: { order: "pre", handler: (code: string, id: string) => project.transform(code, id) ?? null },
    closeWatcher: () => project.close(),
  };
}
