import { decodeIndex, IndexFault } from "../../index/decode.js";
import type { StoredClass } from "../../model/library-index.js";
import type { Problem } from "../../model/problem.js";
import { INDEX_FILE } from "../../support/paths.js";
import { quote } from "../../support/words.js";
import { LIBRARY_CODES } from "./codes.js";

/** A problem that has yet to be given the user's line. */
export type Fault = Omit<Problem, "place">;

export const rebuildFix = (name: string): string =>
  `Build ${quote(name)} again with Prewire, and ship its ${INDEX_FILE} and its declarations from that one build.`;

/** The classes of a package's index, or why it cannot be used. */
export function readIndex(name: string, text: string | undefined): readonly StoredClass[] | Fault {
  const subject = `The ${INDEX_FILE} of package ${quote(name)}`;
  const unreadable = (reason: string, fix = rebuildFix(name)): Fault => ({
    code: LIBRARY_CODES.unreadableIndex,
    problem: `${subject} ${reason}.`,
    fix,
  });
  if (text === undefined) {
    return {
      code: LIBRARY_CODES.missingIndex,
      problem: `Package ${quote(name)} has no ${INDEX_FILE}, so its beans are not known.`,
      fix: `Build it with Prewire, from a tsconfig in its root folder, and list ${INDEX_FILE} in the "files" of its package.json.`,
    };
  }
  const index = decodeIndex(text);
  if (index instanceof IndexFault) {
    if (index.kind !== "newer") return unreadable(index.reason);
    const fix = `Upgrade prewire, or install an older version of ${quote(name)}.`;
    return { ...unreadable(index.reason, fix), code: LIBRARY_CODES.newerIndex };
  }
  if (index.classes) return index.classes;
  return index.applications.length > 0
    ? unreadable("is that of an application", "Move the shared beans to a package with no @Application.")
    : unreadable("does not list its classes");
}
