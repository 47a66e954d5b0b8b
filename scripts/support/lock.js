import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const POLL_MS = 200;

/**
 * Runs `work` while no other process does for the same folder.
 * @param {string} folder
 * @param {(hasWaited: boolean) => void} work
 */
export function exclusively(folder, work) {
  const lock = join(tmpdir(), `prewire-${createHash("sha256").update(resolve(folder)).digest("hex")}.lock`);
  let hasWaited = false;
  while (!take(lock)) {
    hasWaited = true;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  // A failed step ends the process.
  const release = () => rmSync(lock, { force: true });
  process.once("exit", release);
  try {
    work(hasWaited);
  } finally {
    process.off("exit", release);
    release();
  }
}

/**
 * @param {string} lock
 * @returns {boolean}
 */
function take(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
  }
  try {
    // Signal 0 only asks whether the holder still lives.
    const holder = Number(readFileSync(lock, "utf8"));
    if (holder > 0) process.kill(holder, 0);
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "ESRCH") rmSync(lock, { force: true });
  }
  return false;
}
