import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fault, readIfPresent, shown } from "./changes.js";

/** The parts of a package.json that `init` reads. */
export interface Fields {
  readonly version?: string;
  readonly type?: string;
  readonly packageManager?: string;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

export interface Manifest {
  readonly dir: string;
  readonly path: string;
  /** `undefined` where there is no such file yet. */
  readonly text: string | undefined;
  readonly fields: Fields;
}

export function foldersUpFrom(dir: string): string[] {
  return dirname(dir) === dir ? [dir] : [dir, ...foldersUpFrom(dirname(dir))];
}

export function readManifest(dir: string): Manifest {
  const path = join(dir, "package.json");
  const text = readIfPresent(path);
  let fields: Fields | undefined;
  try {
    fields = JSON.parse(text ?? "{}") as Fields;
  } catch {
    // Refused below. The parser's message would quote the file, which may hold a token.
  }
  if (fields?.constructor !== Object)
    throw fault(`${shown(path)} is not a JSON object. Correct it, and run init again.`);
  if (typeof (fields.scripts?.build ?? "") !== "string")
    throw fault(`the build script of ${shown(path)} is not a string. Correct it, and run init again.`);
  return { dir, path, text, fields };
}

export function installedVersion({ dir }: Manifest, name: string): string | undefined {
  const homes = foldersUpFrom(dir).map((folder) => join(folder, "node_modules", name));
  const home = homes.find((folder) => existsSync(join(folder, "package.json")));
  return home && readManifest(home).fields.version;
}

export const declaredRange = ({ fields }: Manifest, name: string): string | undefined =>
  fields.devDependencies?.[name] ?? fields.dependencies?.[name];

const LOCK_FILES = [
  ["package-lock.json", "npm"],
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
] as const;

export function packageManagerOf({ dir, fields }: Manifest): string {
  const locked = foldersUpFrom(dir).flatMap((folder) =>
    LOCK_FILES.filter(([file]) => existsSync(join(folder, file))),
  );
  return /^(npm|pnpm|yarn|bun)@/.exec(fields.packageManager ?? "")?.[1] ?? locked[0]?.[1] ?? "npm";
}
