import { join } from "node:path";
import { buildSync } from "esbuild";
import { BENCH, WORK } from "./paths.js";
import { runNode } from "./run.js";

const built = new Set<string>();

/** Runs `probes/<name>.ts` in a fresh process, and returns the one number that it prints. */
export function runProbe(name: string, args: readonly string[]): number {
  const outfile = join(WORK, "probes", `${name}.mjs`);
  if (!built.has(name)) {
    // Compiled ahead, because a TypeScript loader in the process would be part of what is timed.
    const entryPoints = [join(BENCH, "probes", `${name}.ts`)];
    buildSync({ entryPoints, outfile, bundle: true, format: "esm", platform: "node" });
    built.add(name);
  }
  const output = runNode([outfile, ...args], WORK);
  const figure = Number(output);
  if (!(figure > 0)) throw new Error(`The probe ${name} printed "${output}" for ${args.join(" ")}.`);
  return figure;
}
