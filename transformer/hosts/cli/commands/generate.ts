import { runBuild } from "../../shared/build.js";
import { printDiagnostics, toDiagnostics } from "../../shared/diagnostics.js";
import { loadProject } from "../../shared/project.js";
import { EXIT, type Call, type ExitCode } from "../command.js";
import { findConfig, readConfig } from "../tsconfig.js";

export function run({ options }: Call): ExitCode {
  const input = loadProject(readConfig(findConfig(options.project as string | undefined)));
  const build = runBuild(input);
  printDiagnostics(input.ts, [...build.syntaxErrors, ...toDiagnostics(input, build.problems)]);
  return build.isOk ? EXIT.ok : EXIT.faultyProject;
}
