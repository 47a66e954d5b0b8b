import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Diagnostic, SourceFile } from "typescript";
import { formatDiagnostic, toDiagnostics } from "../shared/diagnostics.js";
import { bundledCompiler as ts } from "../shared/project.js";
import { PathWatcher } from "../watch/path-watcher.js";
import { ProjectSession, type SessionBuild } from "../watch/session.js";
import { compileFile } from "./compile-file.js";
import { erase } from "./erase.js";
import { erasureOf } from "./erasure.js";
import { findConfig } from "./find-config.js";
import type { PrewireOptions } from "./options.js";

export interface Messages {
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

export const lineOf = (diagnostic: Diagnostic): string => formatDiagnostic(ts, diagnostic);

const isInstalled = (path: string): boolean => /[\\/]node_modules(?:[\\/]|$)/.test(path);

/** The project as a bundler needs it, whichever bundler that is. */
export class BundledProject {
  /** The bundler's own root folder. */
  root = process.cwd();
  messages: Messages = { errors: [], warnings: [] };
  #session: ProjectSession | undefined;
  #state: SessionBuild | undefined;
  #sources = new Map<string, SourceFile>();
  #watcher: PathWatcher | undefined;

  constructor(private readonly options: PrewireOptions) {}

  /** Brings the wiring up to date, and tells whether the wiring or the messages have changed. */
  refresh(): boolean {
    this.#session ??= new ProjectSession(findConfig(this.root, this.options.tsconfig));
    const state = this.#session.build();
    const isNew = state !== this.#state;
    const before = this.#summary();
    if (isNew) this.#adopt(state);
    this.#watcher?.follow(this.#session.watchedPaths());
    return isNew && before !== this.#summary();
  }

  /** The wiring modules, by absolute path. */
  wirings(): string[] {
    const state = this.#state;
    return state?.build.wirings.map(({ file }) => resolve(state.input.projectDir, file)) ?? [];
  }

  /** All that the last build read or wrote, apart from installed packages. */
  files(): string[] {
    return this.#session?.watchedPaths().files.filter((path) => !isInstalled(path)) ?? [];
  }

  /** The folders in which a file may come, go or change. */
  folders(): string[] {
    const listed = this.#session?.watchedPaths().folders ?? [];
    return [...new Set([...listed, ...this.files().map((path) => dirname(path))])];
  }

  /**
   * Calls `onChange` after a change on disk has changed the wiring or the messages. The bundlers' own folder
   * watching is recursive, so it would see the bundle being written and build for ever.
   */
  watch(onChange: () => void, onFailure: (error: unknown) => void): void {
    if (this.#watcher) return;
    this.#watcher = new PathWatcher(() => {
      try {
        if (this.refresh()) onChange();
      } catch (error) {
        onFailure(error);
      }
    }, false);
    if (this.#session) this.#watcher.follow(this.#session.watchedPaths());
  }

  close(): void {
    this.#watcher?.close();
    this.#watcher = undefined;
  }

  /** Erases our decorators from a module's code, which an earlier plugin may have changed. */
  transform(code: string, id: string): { code: string; map: string } | undefined {
    const file = this.#sourceOf(id);
    const erasure = file && erasureOf(this.#state!, file);
    const text = erasure && erase(code, file.fileName, erasure);
    if (!text) return undefined;
    const map = text.generateMap({ hires: "boundary", includeContent: true });
    map.sources = [pathOf(id)];
    return { code: text.toString(), map: map.toString() };
  }

  /** Compiles a module that has our decorators, for a bundler whose compiler reads the disk. */
  compile(id: string): { code: string; map: string } | undefined {
    const file = this.#sourceOf(id);
    const isDecorated = file && this.#state!.build.decorators.has(file.fileName);
    return isDecorated ? compileFile(this.#state!, file.fileName) : undefined;
  }

  #sourceOf(id: string): SourceFile | undefined {
    // With these queries a module is the file's text or address, not its code.
    if (id.startsWith("\0") || /[?&](?:raw|url)(?:&|$)/.test(id)) return undefined;
    return this.#sources.get(realPath(pathOf(id)));
  }

  #adopt(state: SessionBuild): void {
    const { input, build } = state;
    const all = [...build.syntaxErrors, ...toDiagnostics(input, build.problems)];
    const isWarning = ({ category }: Diagnostic): boolean => category === ts.DiagnosticCategory.Warning;
    this.#state = state;
    this.messages = { errors: all.filter((one) => !isWarning(one)), warnings: all.filter(isWarning) };
    const sources = input.program.getSourceFiles().filter((file) => !file.isDeclarationFile);
    this.#sources = new Map(sources.map((file) => [realPath(file.fileName), file]));
  }

  #summary(): string {
    const { errors, warnings } = this.messages;
    return JSON.stringify([this.#state?.build.wirings, [...errors, ...warnings].map(lineOf)]);
  }
}

export const pathOf = (id: string): string => id.replace(/\?.*$/, "");

/** Bundlers follow symbolic links, and the compiler does so only for packages. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
