import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";

/**
 * @typedef {object} Result
 * @property {number} passed
 * @property {number} failed At least 1 when there is a fault.
 * @property {number} skipped
 * @property {string | undefined} fault Why the file does not pass.
 * @property {string} output
 */

const TIME_LIMIT_MS = 10 * 60_000;
const SUMMARY = /^ {2}Total: +(\d+)\n {2}Passed: +(\d+)\n {2}Skipped: +(\d+)$/gm;

/**
 * Runs one uvu file in a process of its own.
 * @param {string} root
 * @param {string} file
 * @returns {Promise<Result>}
 */
export function runFile(root, file) {
  const child = spawn(process.execPath, [file], {
    cwd: root,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: TIME_LIMIT_MS,
    killSignal: "SIGKILL",
  });
  let stdout = "";
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    stdout += text;
    output += text;
  });
  child.stderr.setEncoding("utf8").on("data", (text) => (output += text));

  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, signal) => {
      const ending = child.killed
        ? `the limit of ${TIME_LIMIT_MS / 1000} s`
        : (signal ?? `exit code ${code}`);
      resolve({ ...judge(stdout, code === 0 ? undefined : ending), output });
    });
  });
}

/**
 * uvu exits 0 when a hook throws, when `run()` is forgotten and with no tests, so its counts decide.
 * @param {string} stdout
 * @param {string | undefined} badEnding
 * @returns {Omit<Result, "output">}
 */
function judge(stdout, badEnding) {
  const summaries = [...stripVTControlCharacters(stdout).matchAll(SUMMARY)];
  const [total = 0, passed = 0, skipped = 0] = summaries.at(-1)?.slice(1).map(Number) ?? [];

  let fault;
  if (passed < total) {
    fault = `${passed} of ${total} passed${badEnding ? "" : ", and uvu names no failure: a hook threw"}`;
  } else if (badEnding) {
    fault = `ended with ${badEnding}`;
  } else if (total === 0) {
    fault = summaries.length > 0 ? "has no tests" : "ran no tests: is run() called?";
  }
  return { passed, failed: fault ? Math.max(total - passed, 1) : 0, skipped, fault };
}
