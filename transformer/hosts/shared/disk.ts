import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";

export const errorCodeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? String(error);

/** The text without its byte order mark. Only a missing file gives `undefined`; an unreadable one throws. */
export function readText(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if (errorCodeOf(error) === "ENOENT") return undefined;
    throw error;
  }
  return decodeText(bytes);
}

/** UTF-8, or UTF-16 with a byte order mark. */
export function decodeText(bytes: Buffer): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  if (mark !== 0xfffe && mark !== 0xfeff) return bytes.toString("utf8").replace(/^\uFEFF/, "");
  const units = bytes.subarray(2, bytes.length - (bytes.length % 2));
  return (mark === 0xfeff ? units.swap16() : units).toString("utf16le");
}

const normalised = (text: string): string => text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");

/** Git and editors add byte order marks and carriage returns, which change nothing. */
export const isSameText = (left: string, right: string): boolean =>
  left === right || normalised(left) === normalised(right);

/** A reader sees the old text or the new, never a part. */
export function writeAtomically(path: string, text: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    writeFileSync(draft, text, { flag: "wx" });
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw error;
  }
}
