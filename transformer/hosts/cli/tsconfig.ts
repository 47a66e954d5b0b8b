import { join, relative, resolve } from "node:path";
import type { ParsedCommandLine } from "typescript";
import { formatDiagnostic } from "../shared/diagnostics.js";
import { bundledCompiler as ts, parseConfig } from "../shared/project.js";
import { EXIT, Refusal, wrongCall } from "./command.js";

/** As the compiler finds it: the file that is named, the one in the folder that is named, or the nearest. */
export function findConfig(project: string | undefined): string {
  if (project === undefined) {
    const nearest = ts.findConfigFile(process.cwd().replaceAll("\\", "/"), ts.sys.fileExists);
    if (nearest) return nearest;
    throw wrongCall("there is no tsconfig.json in this folder or above it. Name one with -p.");
  }
  const path = ts.sys.directoryExists(project) ? join(project, "tsconfig.json") : project;
  if (ts.sys.fileExists(path)) return resolve(path);
  throw wrongCall(`there is no file ${path}. Give -p a tsconfig, or a folder that holds a tsconfig.json.`);
}

export function readConfig(path: string): ParsedCommandLine {
  const shown = relative(".", path);
  const config = parseConfig(path);
  const [fault] = config.errors;
  if (fault) {
    const line = formatDiagnostic(ts, fault).replace(/\s*\n\s*/g, " ");
    throw new Refusal(fault.file ? line : `${shown}: ${line}`, EXIT.faultyProject);
  }
  const references = (config.projectReferences ?? []).map((reference) => relative(".", reference.path));
  if (config.fileNames.length === 0 && references.length > 0)
    throw wrongCall(
      `${shown} has no files of its own. Name one of its projects with -p: ${references.join(", ")}.`,
    );
  return config;
}
