import { spawnSync } from "node:child_process";

/**
 * Runs a step of the set-up, and ends this process if it fails. Its output goes to standard error,
 * because callers such as `npm pack --json` own standard output.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {string} cwd
 */
export function runStep(command, args, cwd) {
  const { status, error } = spawnSync(command, args, { cwd, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error(`Failed in ${cwd}: ${[command, ...args].join(" ")}${error ? `\n${error.message}` : ""}`);
  process.exit(status ?? 1);
}

/**
 * The command line that runs npm. On Windows `npm` is a batch file, which cannot be spawned, so the
 * script behind it is used when `npm run` names it.
 * @param {readonly string[]} args
 * @returns {[command: string, args: string[]]}
 */
export function npmCommand(args) {
  const script = process.env["npm_execpath"];
  return script?.endsWith("npm-cli.js") ? [process.execPath, [script, ...args]] : ["npm", [...args]];
}
