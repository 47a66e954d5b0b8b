import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import { EXIT, Refusal, wrongCall } from "../hosts/cli/command.js";
import { errorCodeOf, readText } from "../hosts/shared/disk.js";
import { INDEX_FILE } from "../support/paths.js";
import { enumerate, quote } from "../support/words.js";
import { decodeIndex, IndexFault } from "./decode.js";
import type { Index, IndexApplication } from "./format.js";

export const MAX_INDEX_BYTES = 256 * 2 ** 20;

const FIXES: Record<IndexFault["kind"], string> = {
  damaged: 'Restore it, or delete it and run "prewire generate".',
  conflict: 'Merge the sources, then run "prewire generate" to write it again.',
  newer: "Upgrade prewire.",
};

export const faultyIndex = (message: string): Refusal =>
  new Refusal(`prewire: ${message}`, EXIT.faultyProject);

/** Throws a `Refusal` that calls the text `label`. */
export function parseIndex(text: string, label: string): Index {
  const index = decodeIndex(text);
  if (index instanceof IndexFault) throw faultyIndex(`${label} ${index.reason}. ${FIXES[index.kind]}`);
  return index;
}

/** Throws a `Refusal` if the file is missing or is no index. */
export function readIndex(path: string): Index {
  const label = relative(".", path) || ".";
  let text: string | undefined;
  let isTooLarge: boolean;
  try {
    isTooLarge = (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_INDEX_BYTES;
    if (!isTooLarge) text = readText(path);
  } catch (error) {
    throw faultyIndex(`${label} cannot be read (${errorCodeOf(error)}). Check the path and its permissions.`);
  }
  if (isTooLarge) throw faultyIndex(`${label} is over 256 MB, the limit for an index. Check the path.`);
  if (text === undefined) throw faultyIndex(`there is no ${label}. Run "prewire generate" to write it.`);
  return parseIndex(text, label);
}

/** Where the index belongs, given `-p`: a tsconfig, a folder, an index, or nothing for the nearest project. */
export function locateIndex(project: string | undefined): string {
  if (project !== undefined) {
    if (!existsSync(project))
      throw wrongCall(`there is no file ${project}. Give -p a tsconfig, or a folder that holds one.`);
    if (statSync(project).isDirectory()) return resolve(project, INDEX_FILE);
    return basename(project).endsWith("index.json")
      ? resolve(project)
      : resolve(dirname(project), INDEX_FILE);
  }
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if ([INDEX_FILE, "tsconfig.json"].some((file) => existsSync(join(folder, file))))
      return join(folder, INDEX_FILE);
    if (folder === dirname(folder))
      throw wrongCall("there is no tsconfig.json in this folder or above it. Name one with -p.");
  }
}

const labelsOf = (applications: readonly IndexApplication[]): string =>
  enumerate(
    applications.map(({ root, file }) => `${root} (${file})`),
    "or",
  );

/** The applications that `--root` names by class, file or `file#Class`; without it, all. */
export function applicationsNamed(
  applications: readonly IndexApplication[],
  root: string | undefined,
): readonly IndexApplication[] {
  if (applications.length === 0)
    throw faultyIndex("this index is a library's, and has no beans. Name an application's project with -p.");
  if (root === undefined) return applications;
  const wanted = posix.normalize(root.replaceAll("\\", "/"));
  const named = applications.filter(({ root, file }) => [root, file, `${file}#${root}`].includes(wanted));
  if (named.length > 0) return named;
  throw wrongCall(`there is no root ${quote(root)}. Give --root ${labelsOf(applications)}.`);
}

/** The only application, or the one that `--root` names. */
export function chooseApplication(index: Index, root: string | undefined): IndexApplication {
  const named = applicationsNamed(index.applications, root);
  if (named.length === 1) return named[0]!;
  throw wrongCall(`there are several roots. Give --root the class or file of ${labelsOf(named)}.`);
}
