import { dirname } from "node:path";
import { lineOf, type BundledProject } from "../bundled-project.js";

interface Hook<Argument = void> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

interface Compilation {
  readonly errors: Error[];
  readonly warnings: Error[];
  readonly fileDependencies: { addAll(paths: Iterable<string>): void };
}

interface Compiler {
  readonly context: string;
  readonly hooks: { readonly thisCompilation: Hook<Compilation>; readonly watchClose: Hook };
  readonly watching?: { invalidate(): void };
  readonly fileTimestamps?: Map<string, unknown>;
  readonly inputFileSystem?: { purge?(paths: string[]): void };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
  getInfrastructureLogger(name: string): { error(error: unknown): void };
}

export function webpackHooks(project: BundledProject): (compiler: Compiler) => void {
  return (compiler) => {
    project.root = compiler.context;
    const errorOf = (message: string): Error => new compiler.webpack.WebpackError(message);

    compiler.hooks.thisCompilation.tap("prewire", (compilation) => {
      try {
        project.refresh();
      } catch (error) {
        compilation.errors.push(errorOf((error as Error).stack ?? String(error)));
        return;
      }
      // webpack remembers the disk as it was before the wiring was written.
      const wirings = project.wirings();
      compiler.inputFileSystem?.purge?.([...wirings, ...wirings.map((path) => dirname(path))]);
      for (const wiring of wirings) compiler.fileTimestamps?.delete(wiring);

      for (const error of project.messages.errors) compilation.errors.push(errorOf(lineOf(error)));
      for (const warning of project.messages.warnings) compilation.warnings.push(errorOf(lineOf(warning)));
      compilation.fileDependencies.addAll(project.files());
      if (compiler.watching)
        project.watch(
          () => compiler.watching?.invalidate(),
          (error) => compiler.getInfrastructureLogger("prewire").error(error),
        );
    });
    compiler.hooks.watchClose.tap("prewire", () => project.close());
  };
}
