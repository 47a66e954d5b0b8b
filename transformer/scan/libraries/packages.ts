import { posix } from "node:path";
import { INDEX_FILE } from "../../support/paths.js";
import type { Compiler } from "../scanner.js";

const PACKAGE_NAME = /^(?:@[^/\\.][^/\\]*\/)?[^/\\.@][^/\\]*$/;

export const packageNameOf = (specifier: string): string => /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];

/** Where Node would look for a package, nearest first. */
export function placesFor(name: string, from: string): string[] {
  if (!PACKAGE_NAME.test(name)) return [];
  const parent = posix.dirname(from);
  const here = posix.join(from, "node_modules", name);
  return parent === from || parent === "." ? [here] : [here, ...placesFor(name, parent)];
}

/** A package's real folder. Its `exports` play no part, since they may hide the index. */
export function findPackage({ sys }: Compiler, name: string, from: string): string | undefined {
  const dir = placesFor(name, from).find((place) => sys.fileExists(`${place}/package.json`));
  return dir && realFolder({ sys }, dir);
}

export const realFolder = ({ sys }: Pick<Compiler, "sys">, dir: string): string =>
  (sys.realpath?.(dir) ?? dir).replaceAll("\\", "/");

export const indexIn = (dir: string): string => `${dir}/${INDEX_FILE}`;

function manifestIn(ts: Compiler, dir: string): Record<string, unknown> {
  return (ts.readConfigFile(`${dir}/package.json`, ts.sys.readFile).config ?? {}) as Record<string, unknown>;
}

export function dependsOnPrewire(ts: Compiler, dir: string): boolean {
  const manifest = manifestIn(ts, dir);
  return ["dependencies", "peerDependencies"].some((field) => "prewire" in Object(manifest[field]));
}

/** The package's declaration files, relative to it. */
export function declarationFiles(ts: Compiler, dir: string): string[] {
  return ts.sys
    .readDirectory(dir, [".d.ts", ".d.mts", ".d.cts"], ["node_modules"], ["**/*"])
    .map((file) => posix.relative(dir, file));
}

const targetsOf = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(targetsOf);

/** What may follow the package's name in an import, the plainest first. The compiler decides which resolve. */
export function subpathsOf(ts: Compiler, dir: string): string[] {
  const { exports } = manifestIn(ts, dir);
  const declarations = (): string[] => declarationFiles(ts, dir).map((file) => `./${file}`);
  const asScript = (file: string): string => file.replace(/\.d\.([cm]?)ts$/, ".$1js");
  if (exports === undefined || exports === null)
    return ["", ...declarations().map((file) => asScript(file).slice(1))];

  const subpaths = Object.entries(exports).flatMap(([key, value]) => {
    if (!key.startsWith("./")) return [];
    if (!key.includes("*")) return [key];
    const files = declarations().flatMap((file) => [asScript(file), file]);
    return targetsOf(value).flatMap((target) => {
      const [before = "", after = ""] = target.split("*");
      return files
        .filter((file) => file.startsWith(before) && file.endsWith(after))
        .map((file) => key.replace("*", () => file.slice(before.length, file.length - after.length)));
    });
  });
  const scripts = subpaths.filter((path) => !/\.(?:json|css|d\.[cm]?ts)$/.test(path));
  return ["", ...new Set(scripts.map((path) => path.slice(1)).sort())];
}
