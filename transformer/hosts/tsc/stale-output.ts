import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import type ts from "typescript";
import type { Problem } from "../../model/problem.js";
import type { ScanInput } from "../../scan/scanner.js";
import type { Build } from "../shared/build.js";
import { applyChange, type Change } from "../shared/outputs.js";
import { sourceRootOf } from "./internals.js";

const SCRIPT = /\.[cm]?js$/;

/** Makes sure that no wiring which an earlier build emitted, and this one will not replace, can still run. */
export function retireStaleOutput(before: ScanInput, program: ts.Program, build: Build): Problem[] {
  const { projectDir } = before;
  const { noEmit, noEmitOnError, outFile } = program.getCompilerOptions();
  if (noEmit || outFile) return [];
  const changes: Change[] = [
    ...outputsOfOrphans(before, build).map((file) => ({ file })),
    ...(noEmitOnError && !build.isOk ? emittedWirings(program, projectDir, build) : []),
  ];
  return changes
    .filter(({ file }) => existsSync(file))
    .map((change) => ({ ...change, file: relative(projectDir, change.file).replaceAll("\\", "/") }))
    .flatMap((change) => applyChange(projectDir, change) ?? []);
}

function outputsOfOrphans({ ts, program, projectDir }: ScanInput, build: Build): string[] {
  return build.leftovers
    .filter(({ isOrphan }) => isOrphan)
    .flatMap(({ file }) => {
      const name = resolve(projectDir, file).replaceAll("\\", "/");
      const options = { ...program.getCompilerOptions(), rootDir: sourceRootOf(program) };
      // Outside the folder that `outDir` mirrors, a file has no output, and the compiler would name another's.
      if (relative(options.rootDir, name).startsWith("..")) return [];
      // The build's own state file is no output of one source.
      const project = { options: { ...options, incremental: false }, fileNames: [name], errors: [] };
      return ts.getOutputFileNames(project, name, !ts.sys.useCaseSensitiveFileNames);
    });
}

/** The scripts of this build's wiring, which after an error throws. */
function emittedWirings(program: ts.Program, projectDir: string, build: Build): Change[] {
  if (build.problems.every(({ isWarning }) => isWarning)) return [];
  const scripts: Change[] = [];
  const options = program.getCompilerOptions();
  options.noEmitOnError = false;
  try {
    for (const wiring of build.wirings) {
      const source = program.getSourceFile(resolve(projectDir, wiring.file));
      if (source)
        program.emit(source, (file, text) => void (SCRIPT.test(file) && scripts.push({ file, text })));
    }
  } finally {
    options.noEmitOnError = true;
  }
  return scripts;
}
