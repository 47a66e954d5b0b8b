import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { wrongCall } from "../cli/command.js";
import { errorCodeOf, readText, writeAtomically } from "../shared/disk.js";
import { SIGNATURE } from "./labels.js";

// Only at the very start: a document that quotes a graph is not ours.
const OURS = new RegExp(
  String.raw`^(?:flowchart LR\s+%% |// |\{\s*"comment": "|<!doctype html>\s*<!-- )${SIGNATURE}`,
);

function mayReplace(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !stats || (stats.isFile() && (stats.size === 0 || OURS.test(readText(path) ?? "")));
}

export function writeGraph(path: string, text: string): void {
  try {
    if (mayReplace(path)) {
      mkdirSync(dirname(path), { recursive: true });
      return writeAtomically(path, text);
    }
  } catch (error) {
    throw wrongCall(
      `cannot write ${path} (${errorCodeOf(error)}). Give --out a place that you may write to.`,
    );
  }
  throw wrongCall(
    `${path} exists, and "prewire graph" did not write it. It was left as it is. Give --out another name, or delete it.`,
  );
}
