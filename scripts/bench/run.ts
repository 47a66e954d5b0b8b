import { spawnSync } from "node:child_process";

/** Runs Node itself, without the TypeScript loader that runs the benchmark. Returns standard output. */
export function runNode(args: readonly string[], cwd: string): string {
  return run(process.execPath, args, cwd);
}

export function runNpm(args: readonly string[], cwd: string): string {
  // On Windows `npm` is a batch file, which cannot be spawned; `npm run` names the script behind it.
  const script = process.env["npm_execpath"];
  return script?.endsWith("npm-cli.js") ? runNode([script, ...args], cwd) : run("npm", args, cwd);
}

function run(command: string, args: readonly string[], cwd: string): string {
  const result = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 26 });
  if (result.error) throw result.error;
  if (result.status !== 0) {
    const output = (result.stdout + result.stderr).slice(0, 4000);
    throw new Error(`${[command, ...args].join(" ")} failed in ${cwd}:\n${output}`);
  }
  return result.stdout;
}
