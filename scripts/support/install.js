import { statSync } from "node:fs";
import { join } from "node:path";
import { npmCommand, runStep } from "./commands.js";
import { exclusively } from "./lock.js";

// npm hands its own flags down to scripts, and these three would make the install useless.
const WHATEVER_THE_CALLER_SET = ["--include=dev", "--global=false", "--dry-run=false"];

/**
 * Whether `node_modules` is missing, unfinished or older than the lock file.
 * @param {string} folder
 * @returns {boolean}
 */
export function needsInstall(folder) {
  // npm writes this file at the end of an install.
  const installed = statSync(join(folder, "node_modules/.package-lock.json"), { throwIfNoEntry: false });
  return !installed || installed.mtimeMs < statSync(join(folder, "package-lock.json")).mtimeMs;
}

/**
 * Installs exactly what the lock file lists. Scripts stay off: ours would build a second time, and no
 * dependency needs its own.
 * @param {string} folder
 */
export function install(folder) {
  // Test files run side by side, and two installs in one folder destroy each other's work.
  exclusively(folder, (hasWaited) => {
    if (hasWaited && !needsInstall(folder)) return;
    console.error(`Installing the dependencies of ${folder}`);
    const args = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", ...WHATEVER_THE_CALLER_SET];
    runStep(...npmCommand(args), folder);
  });
}
