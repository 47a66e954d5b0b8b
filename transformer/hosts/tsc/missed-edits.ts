import type ts from "typescript";
import type { ScanInput } from "../../scan/scanner.js";
import { hasWiringName } from "../../support/paths.js";

/** The files that a program has read and that a user may edit. The wiring is followed as output. */
const editableFiles = (program: ts.Program): ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes("/node_modules/") && !hasWiringName(fileName))
    .filter((file) => !program.isSourceFileDefaultLibrary(file));

/** Those that only an import leads to. `-b` does not watch them. */
export function unlistedFiles(program: ts.Program): string[] {
  const listed = new Set(program.getRootFileNames());
  return editableFiles(program)
    .filter((file) => !listed.has(file.fileName) && !program.isSourceFileFromExternalLibrary(file))
    .map(({ fileName }) => fileName);
}

/** Describes how the project on disk differs from what the program has read. Empty when it does not. */
export function missedEdits({ ts, program }: ScanInput, configPath: string): string {
  const config = program.getCompilerOptions()["configFile"] as ts.SourceFile | undefined;
  const edited = [...editableFiles(program), ...(config ? [config] : [])].flatMap(({ fileName, text }) => {
    const now = ts.sys.readFile(fileName);
    return now === text ? [] : [fileName, now];
  });
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const listed = ts.getParsedCommandLineOfConfigFile(configPath, undefined, host)?.fileNames ?? [];
  const added = listed.filter((name) => !hasWiringName(name) && !program.getSourceFile(name));
  return [...edited, ...added].join("\0");
}
