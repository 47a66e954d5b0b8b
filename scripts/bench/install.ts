import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, PROJECTS, ROOT, WORK } from "./paths.js";
import { runNpm } from "./run.js";

export function installPeers(): void {
  const lock = readFileSync(join(BENCH, "peers/package-lock.json"), "utf8");
  // Written last, so that a changed lock file and an interrupted install both install again.
  const stamp = join(WORK, "node_modules/.installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;

  console.error("Installing the peers");
  for (const file of ["package.json", "package-lock.json"]) {
    cpSync(join(BENCH, "peers", file), join(WORK, file));
  }
  runNpm(["ci", "--ignore-scripts", "--no-audit", "--no-fund"], WORK);
  writeFileSync(stamp, lock);
}

/**
 * Installs a scenario's own peers, given with exact versions. Returns a folder for `buildProject`'s name
 * to start with, so that the project finds them.
 */
export function installOwnPeers(scenario: string, dependencies: Readonly<Record<string, string>>): string {
  const name = `peers-of-${scenario}`;
  const folder = join(PROJECTS, name);
  const manifest = JSON.stringify({ private: true, dependencies }, null, 2);
  const stamp = join(folder, "node_modules/.installed-manifest");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return name;

  console.error(`Installing the peers of ${scenario}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), manifest);
  runNpm(["install", "--ignore-scripts", "--no-audit", "--no-fund"], folder);
  writeFileSync(stamp, manifest);
  return name;
}

let prewireInstalled = false;

/** Copies the built package: the compiler follows a link, and would take its files for the project's. */
export function installPrewire(): void {
  if (prewireInstalled) return;
  const target = join(PROJECTS, "node_modules/prewire");
  rmSync(target, { recursive: true, force: true });
  for (const entry of ["package.json", "dist"]) {
    cpSync(join(ROOT, entry), join(target, entry), { recursive: true });
  }
  prewireInstalled = true;
}
