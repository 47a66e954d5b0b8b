import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type ts from "typescript";
import type { StoredClass } from "../../model/library-index.js";
import { groupBy } from "../../support/collections.js";
import { setVersion, versionOf } from "./internals.js";

const DECLARATION = /\.d\.[cm]?ts$/;

/**
 * `tsc -b` skips a project whose references' declarations are unchanged, and those hold no decorators.
 * So each declaration file of a composite library ends in a digest of its part of the index.
 */
export function stampDeclarations(program: ts.Program, projectDir: string, index: string | undefined): void {
  if (index === undefined || !program.getCompilerOptions().composite) return;
  const { classes = [] } = JSON.parse(index) as { classes?: StoredClass[] };
  const stamps = new Map<string, string>();
  for (const [path, entries] of groupBy(classes, ({ file }) => file)) {
    const file = program.getSourceFile(resolve(projectDir, path));
    if (!file || file.isDeclarationFile) continue;
    const stamp = createHash("sha256").update(JSON.stringify(entries)).digest("hex").slice(0, 12);
    stamps.set(file.fileName, stamp);
    // A constant in another file can change what a decorator says.
    const version = versionOf(file);
    if (version !== undefined) setVersion(file, `${version}+prewire.${stamp}`);
  }

  const stamping =
    (write: ts.WriteFileCallback): ts.WriteFileCallback =>
    (name, text, bom, onError, sources, data) => {
      const stamp = DECLARATION.test(name) && stamps.get(sources?.[0]?.fileName ?? "");
      if (!stamp) return write(name, text, bom, onError, sources, data);
      const line = `// prewire ${stamp}\n`;
      const positions = (data ?? {}) as { sourceMapUrlPos?: number };
      const end = positions.sourceMapUrlPos ?? text.length;
      if (positions.sourceMapUrlPos !== undefined) positions.sourceMapUrlPos += line.length;
      write(name, text.slice(0, end) + line + text.slice(end), bom, onError, sources, data);
    };
  const { emit } = program;
  program.emit = (file, write, ...rest) => emit(file, write && stamping(write), ...rest);
}
