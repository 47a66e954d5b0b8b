import type { CompilerHost, ParsedCommandLine, Program, SourceFile } from "typescript";
import type { ScanInput } from "../../scan/scanner.js";
import { loadProject } from "../shared/project.js";
import type { DiskView } from "./disk-view.js";

/** Makes each program from what is still good in the last: parsed files, and resolved imports. */
export class ProgramCache {
  readonly #parsed = new Map<string, { file: SourceFile; format: unknown }>();
  #reusable: Program | undefined;

  constructor(private readonly disk: DiskView) {}

  /** Options decide how files are parsed and bound, so nothing outlives them. */
  clear(): void {
    this.#parsed.clear();
    this.#reusable = undefined;
  }

  /** An edit to a source leaves other files' imports as they were. Any other change may lead them elsewhere. */
  invalidate(paths: readonly string[]): void {
    for (const path of paths)
      if (!this.#parsed.has(path) || this.disk.read(path) === undefined) this.#reusable = undefined;
  }

  /** `kept` are paths that the disk view must go on following, though no program asks for them. */
  load(config: ParsedCommandLine, kept: readonly string[]): ScanInput {
    const oldProgram = this.#reusable;
    const asked = new Set(kept);
    const input = loadProject(config, { oldProgram, adapt: (host) => this.#adapt(host, asked) });
    this.#reusable = input.program;
    if (!oldProgram) {
      this.disk.retain((path) => asked.has(path));
      for (const name of this.#parsed.keys()) if (!asked.has(name)) this.#parsed.delete(name);
    }
    return input;
  }

  #adapt(host: CompilerHost, asked: Set<string>): void {
    const { disk } = this;
    const { readFile, fileExists, getSourceFile } = host;
    const builtIn = `${host.getDefaultLibLocation?.()}/`;
    const noted = (path: string): string => (asked.add(path), path);

    host.readFile = (name) => (name.startsWith(builtIn) ? readFile(name) : disk.read(noted(name)));
    host.fileExists = (name) =>
      name.startsWith(builtIn) ? fileExists(name) : disk.exists(noted(name), "file");
    host.directoryExists = (name) => disk.exists(noted(name), "folder");
    host.getSourceFile = (name, language, ...rest) => {
      const format = typeof language === "object" ? language.impliedNodeFormat : undefined;
      const old = this.#parsed.get(noted(name));
      if (old && old.format === format && old.file.text === host.readFile(name)) return old.file;
      const file = getSourceFile(name, language, ...rest);
      if (file) this.#parsed.set(name, { file, format });
      return file;
    };
  }
}
