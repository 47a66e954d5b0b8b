import { dirname, join, relative, resolve } from "node:path";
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

function readOne(path: string): ParsedCommandLine {
  const shown = relative(".", path);
  const config = parseConfig(path);
  const [fault] = config.errors;
  if (fault) {
    const line = formatDiagnostic(ts, fault).replace(/\s*\n\s*/g, " ");
    throw new Refusal(fault.file ? line : `${shown}: ${line}`, EXIT.faultyProject);
  }
  return config;
}

const isSolution = ({ fileNames, projectReferences }: ParsedCommandLine): boolean =>
  fileNames.length === 0 && Boolean(projectReferences?.length);

const pathOf = ({ options }: ParsedCommandLine): string => options.configFilePath as string;

const usesPrewire = ({ fileNames }: ParsedCommandLine): boolean =>
  fileNames.some((file) => /(?:from|require\()\s*["']prewire["'/]/.test(ts.sys.readFile(file) ?? ""));

function chooseOne(path: string, reason: string, configs: readonly ParsedCommandLine[]): Refusal {
  const names = configs.map((config) => relative(".", pathOf(config))).join(", ");
  return wrongCall(
    `${relative(".", path)} has no files of its own, and ${reason}. Name one with -p: ${names}.`,
  );
}

/** Each project comes after those that it refers to. */
function referencedBy(config: ParsedCommandLine, seen: Set<string>): ParsedCommandLine[] {
  return (config.projectReferences ?? []).flatMap((reference) => {
    const path = resolve(ts.resolveProjectReferencePath(reference));
    if (seen.has(path)) return [];
    seen.add(path);
    if (!ts.sys.fileExists(path))
      throw new Refusal(
        `prewire: ${relative(".", pathOf(config))} refers to ${relative(".", path)}, which does not exist. Correct its "references".`,
        EXIT.faultyProject,
      );
    const project = readOne(path);
    return [...referencedBy(project, seen), project];
  });
}

/** The project itself or, for a solution, those of its projects that use Prewire. */
export function readConfigs(path: string): ParsedCommandLine[] {
  const config = readOne(path);
  if (!isSolution(config)) return [config];
  const projects = referencedBy(config, new Set([resolve(path)]));
  const ours = projects.filter(usesPrewire);
  if (ours.length === 0) throw chooseOne(path, 'none of its projects imports "prewire"', projects);
  if (new Set(ours.map((project) => dirname(pathOf(project)))).size < ours.length)
    throw chooseOne(path, "its projects would write the same index", ours);
  return ours;
}

/** For a command that works on one project. */
export function readConfig(path: string): ParsedCommandLine {
  const configs = readConfigs(path);
  if (configs.length > 1) throw chooseOne(path, "several of its projects use Prewire", configs);
  return configs[0]!;
}
