import { readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import type { ParsedCommandLine } from "typescript";
import { statOf } from "./disk-view.js";

/** A tsconfig's wildcards never enter these. */
const PASSED_OVER = /^(?:\.|(?:node_modules|bower_components|jspm_packages)$)/;

/** Each folder in which a new file could join the project, whether or not it is there yet. */
export function sourceFolders({ wildcardDirectories = {}, options }: ParsedCommandLine): string[] {
  const outputs = [options.outDir, options.declarationDir].flatMap((path) => (path ? resolve(path) : []));
  const folders = new Set<string>();
  const entered = new Set<string>();
  const enter = (folder: string): void => {
    folders.add(folder);
    for (const child of subfoldersOf(folder, entered)) if (!outputs.includes(child)) enter(child);
  };
  for (const [folder, isRecursive] of Object.entries(wildcardDirectories)) {
    if (isRecursive) enter(resolve(folder));
    else folders.add(resolve(folder));
  }
  return [...folders];
}

function subfoldersOf(folder: string, entered: Set<string>): string[] {
  try {
    // Links can form a ring.
    const real = realpathSync(folder);
    if (entered.has(real)) return [];
    entered.add(real);
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !PASSED_OVER.test(name))
      .filter(
        (entry) =>
          entry.isDirectory() || (entry.isSymbolicLink() && statOf(join(folder, entry.name))?.isDirectory()),
      )
      .map(({ name }) => join(folder, name));
  } catch {
    // It is not there yet, or has just gone.
    return [];
  }
}
