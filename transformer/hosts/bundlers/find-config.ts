import { join, relative, resolve } from "node:path";
import { bundledCompiler as ts, parseConfig } from "../shared/project.js";

const IMPORTS_PREWIRE = /["']prewire["']/;

/** A fault of the set-up. Bundlers print a stack, which would say nothing here. */
export function refusal(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}

export function findConfig(root: string, named: string | undefined): string {
  if (named === undefined) {
    const nearest = ts.findConfigFile(root.replaceAll("\\", "/"), ts.sys.fileExists);
    if (nearest) return projectOf(nearest);
    throw refusal(`There is no tsconfig.json in ${root} or above it. Name one with prewire({ tsconfig }).`);
  }
  const given = resolve(root, named);
  const path = ts.sys.directoryExists(given) ? join(given, "tsconfig.json") : given;
  if (ts.sys.fileExists(path)) return projectOf(path);
  throw refusal(
    `There is no file ${path}. Give prewire({ tsconfig }) a tsconfig, or a folder that holds one.`,
  );
}

/** Vite's templates have a tsconfig that only refers to others, of which one holds the application. */
function projectOf(path: string): string {
  const { fileNames, projectReferences = [] } = parseConfig(path);
  if (fileNames.length > 0 || projectReferences.length === 0) return path;
  const projects = projectReferences.map((reference) => ts.resolveProjectReferencePath(reference));
  const users = projects.filter((project) =>
    parseConfig(project).fileNames.some((file) => IMPORTS_PREWIRE.test(ts.sys.readFile(file) ?? "")),
  );
  if (users.length === 1) return users[0]!;
  const names = projects.map((project) => relative(".", project)).join(", ");
  throw refusal(
    `${relative(".", path)} has no files of its own. Name one of its projects with prewire({ tsconfig }): ${names}.`,
  );
}
