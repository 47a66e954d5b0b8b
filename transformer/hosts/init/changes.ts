import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, relative } from "node:path";
import { EXIT, Refusal } from "../cli/command.js";
import { errorCodeOf, readText } from "../shared/disk.js";

/** A file that `init` creates or edits. */
export interface Change {
  readonly path: string;
  /** `undefined` for a new file. */
  readonly before: string | undefined;
  readonly after: string;
}

export const shown = (path: string): string => relative(".", path).replaceAll("\\", "/");

export const fault = (message: string): Refusal => new Refusal(`prewire: ${message}`, EXIT.faultyProject);

export function readIfPresent(path: string): string | undefined {
  try {
    return readText(path);
  } catch (error) {
    throw fault(`cannot read ${shown(path)} (${errorCodeOf(error)}). Make it a readable file.`);
  }
}

/** Makes every change, or none. */
export function applyAll(changes: readonly Change[]): void {
  const undo: (() => void)[] = [];
  for (const { path, before, after } of changes) {
    try {
      if (before === undefined) create(path, after, undo);
      else edit(fs.realpathSync(path), after, undo);
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw fault(
        `cannot write ${shown(path)} (${errorCodeOf(error)}), so nothing was changed. ` +
          "Make it and its folder writable, and run init again.",
      );
    }
  }
}

function create(path: string, text: string, undo: (() => void)[]): void {
  const folder = fs.mkdirSync(dirname(path), { recursive: true });
  if (folder) undo.push(() => fs.rmSync(folder, { recursive: true }));
  // Claims the name, and fails if anything has it.
  fs.writeFileSync(path, "", { flag: "wx" });
  undo.push(() => fs.rmSync(path));
  replace(path, Buffer.from(text));
}

function edit(path: string, text: string, undo: (() => void)[]): void {
  fs.accessSync(path, fs.constants.W_OK);
  const original = fs.readFileSync(path);
  replace(path, encodedLike(original, text));
  undo.push(() => replace(path, original));
}

function replace(path: string, bytes: Buffer): void {
  const draft = `${path}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    fs.writeFileSync(draft, bytes, { flag: "wx" });
    fs.chmodSync(draft, fs.statSync(path).mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function encodedLike(original: Buffer, text: string): Buffer {
  const mark = original.toString("hex", 0, 3);
  if (mark.startsWith("fffe")) return Buffer.from(`\uFEFF${text}`, "utf16le");
  if (mark.startsWith("feff")) return Buffer.from(`\uFEFF${text}`, "utf16le").swap16();
  return Buffer.from(mark === "efbbbf" ? `\uFEFF${text}` : text);
}
