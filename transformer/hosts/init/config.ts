import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { ParsedCommandLine } from "typescript";
import { wrongCall } from "../cli/command.js";
import { formatDiagnostic } from "../shared/diagnostics.js";
import { bundledCompiler as ts, parseConfig } from "../shared/project.js";
import { projectInScript } from "./build-script.js";
import { fault, readIfPresent, shown } from "./changes.js";
import { foldersUpFrom, readManifest, type Manifest } from "./manifest.js";

/** The tsconfig that is set up. */
export interface Config {
  readonly path: string;
  readonly before: string | undefined;
  /** What it holds, or will start with. */
  readonly text: string;
  readonly parsed: ParsedCommandLine;
}

const NEW_CONFIG = `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "strict": true,
    "skipLibCheck": true,
    "rootDir": "src",
    "outDir": "dist"
  },
  "include": ["src"]
}
`;

/** "No inputs" and "the files list is empty", which a first root mends. */
const NO_SOURCES = new Set([18002, 18003]);

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

const configAt = (path: string): string =>
  resolve(ts.sys.directoryExists(path) ? join(path, "tsconfig.json") : path);

export function findProject(named: string | undefined): { config: Config; manifest: Manifest } {
  if (named !== undefined && !existsSync(named))
    throw wrongCall(`there is no ${named}. Give -p a tsconfig, or the folder to set up.`);
  const path = named === undefined ? defaultConfig() : configAt(named);
  const owner = foldersUpFrom(dirname(path)).find((folder) => existsSync(join(folder, "package.json")));
  // A new project is a package of its own, even below another.
  const manifest = readManifest(existsSync(path) && owner ? owner : dirname(path));
  const script = named === undefined && manifest.dir === dirname(path) && projectInScript(manifest);
  const built = script && configAt(resolve(manifest.dir, script));
  return { config: projectOf(readConfig(built && existsSync(built) ? built : path)), manifest };
}

/** This folder's, unless the folder holds sources of a project above it. */
function defaultConfig(): string {
  const here = process.cwd();
  const nearest = foldersUpFrom(here).map(configAt).find(existsSync);
  const isPartOfIt =
    nearest &&
    !existsSync("package.json") &&
    parseConfig(nearest).fileNames.some((file) => isInside(here, file));
  return isPartOfIt ? nearest : configAt(here);
}

function readConfig(path: string): Config {
  const before = readIfPresent(path);
  const parsed =
    before === undefined
      ? ts.parseJsonConfigFileContent(JSON.parse(NEW_CONFIG), ts.sys, dirname(path))
      : parseConfig(path);
  const error = parsed.errors.find(({ code }) => !NO_SOURCES.has(code));
  if (error) {
    const line = formatDiagnostic(ts, error).replace(/\s*\n\s*/g, " ");
    throw fault(`${error.file ? "" : `${shown(path)}: `}${line} Correct it, and run init again.`);
  }
  return { path, before, text: before ?? NEW_CONFIG, parsed };
}

/** A solution stands for its only project, or for the only one with files in its src folder. */
function projectOf(config: Config): Config {
  const { fileNames, projectReferences = [] } = config.parsed;
  if (fileNames.length > 0 || projectReferences.length === 0) return config;
  // An empty project that only refers to its libraries still says where its sources go.
  if (Object.keys(config.parsed.wildcardDirectories ?? {}).length > 0) return config;
  const paths = projectReferences.map(({ path }) => configAt(path));
  const projects = paths.filter(existsSync).map(readConfig);
  const source = join(dirname(config.path), "src");
  const [only, other] =
    paths.length === 1
      ? projects
      : projects.filter(({ parsed }) => parsed.fileNames.some((file) => isInside(source, file)));
  if (only && !other) return only;
  throw wrongCall(
    `${shown(config.path)} has no files of its own. Name one of its projects with -p: ${paths.map(shown).join(", ")}.`,
  );
}
