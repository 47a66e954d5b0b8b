import { rmSync } from "node:fs";
import { resolve } from "node:path";
import type { Problem } from "../../model/problem.js";
import { INDEX_FILE, isGeneratedWiring } from "../../support/paths.js";
import { HOST_CODES } from "../codes.js";
import { errorCodeOf, isSameText, readText, writeAtomically } from "./disk.js";

/** One difference between the disk and a build. Without a text, the file is to be deleted. */
export interface Change {
  readonly file: string;
  readonly text?: string;
}

/** What must change for `file` to hold `text`, or why it may not. Writes nothing. */
export function planWrite(projectDir: string, file: string, text: string): Change | Problem | undefined {
  let old: string | undefined;
  try {
    old = readText(resolve(projectDir, file));
  } catch (error) {
    return unwritable({ file, text }, error);
  }
  if (old !== undefined && isSameText(old, text)) return undefined;
  const isOurs = file === INDEX_FILE ? isGeneratedIndex : isGeneratedWiring;
  if (!old?.trim() || isOurs(old)) return { file, text };
  return {
    code: HOST_CODES.foreignFile,
    place: { file, start: 0, length: 0 },
    problem: `The build must write ${file}, but a file that Prewire did not generate is there. It was left as it is.`,
    fix: "Rename or delete that file.",
  };
}

export function applyChange(projectDir: string, change: Change): Problem | undefined {
  const path = resolve(projectDir, change.file);
  try {
    if (change.text === undefined) rmSync(path, { force: true });
    else writeAtomically(path, change.text);
    return undefined;
  } catch (error) {
    return unwritable(change, error);
  }
}

function isGeneratedIndex(text: string): boolean {
  try {
    return typeof JSON.parse(text)?.formatVersion === "number";
  } catch {
    // Building again is how a merge conflict in the index is resolved.
    return /^<{7}(?: |\r?$)/m.test(text) && /"formatVersion"\s*:/.test(text);
  }
}

const CAUSES: Readonly<Record<string, readonly [cause: string, fix: string]>> = {
  EISDIR: ["a folder has that name", "Rename or delete the folder."],
  ENOSPC: ["the disk is full", "Free some space."],
  EROFS: ["the file system is read-only", "Build in a writable copy of the project."],
  ENAMETOOLONG: ["its name is too long", "Give the root's file a shorter name."],
};

function unwritable({ file, text }: Change, error: unknown): Problem {
  const code = errorCodeOf(error);
  const [cause, fix] = CAUSES[code] ?? [
    "the system refused",
    "Give the build read and write access to the file and its folder.",
  ];
  return {
    code: HOST_CODES.unwritableFile,
    place: { file, start: 0, length: 0 },
    problem: `The build cannot ${text === undefined ? "delete" : "write"} ${file}: ${cause} (${code}).`,
    fix,
  };
}
