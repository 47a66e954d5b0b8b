import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { didYouMean } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Text } from "../definitions.js";
import { MAX_BYTES, READ_CODES } from "./codes.js";
import { FileFault, partsOf } from "./element.js";

export interface ReadOptions {
  readonly projectDir: string;
  /** What `classpath:` stands for: absolute, or relative to the project. */
  readonly sourceRoot: string;
}

export const projectPath = (path: string, { projectDir }: ReadOptions): string =>
  relative(projectDir, path).replaceAll("\\", "/");

/** The absolute path of a location. As in Spring, a leading slash does not make it absolute. */
export function pathOf({ text, place }: Text, { projectDir, sourceRoot }: ReadOptions): string {
  const [, scheme = "", rest = ""] = /^(classpath\*?:|file:)?(.*)$/s.exec(text.replaceAll("\\", "/")) ?? [];
  if (scheme === "file:") return resolve(projectDir, rest);
  return join(scheme ? resolve(projectDir, sourceRoot) : dirname(resolve(projectDir, place.file)), rest);
}

/** Commas and semicolons part a list. So do spaces, unless they are in the name of a file. */
export function locationsIn(list: Text | undefined, options: ReadOptions): Text[] {
  return partsOf(list, /[^\s,;](?:[^,;]*[^\s,;])?/g).flatMap((location) =>
    existsSync(pathOf(location, options)) ? [location] : partsOf(location),
  );
}

/** Throws a `FileFault` at the location. */
export function readBytes(location: Text, options: ReadOptions): Buffer {
  const { text, place } = location;
  const fault = (cause: string, fix: string): FileFault =>
    new FileFault(READ_CODES.missingFile, place, `${quote(text)} ${cause}`, fix);
  if (/^[a-z][a-z\d+.-]+:/i.test(text) && !/^(classpath\*?|file):/.test(text))
    throw fault("is not a local file, and nothing is fetched.", "Copy the file into the project.");
  if (text.includes("${"))
    throw fault("holds a placeholder, but the build reads the file.", "Choose with <beans profile> instead.");
  if (/[*?]/.test(text.replace(/^classpath\*:/, "")))
    throw fault("is a pattern, which is not supported.", "List the files.");

  const path = pathOf(location, options);
  const shown = projectPath(path, options);
  const fix = "Give the path relative to this file, or after classpath: relative to the source root.";
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw fault(`names ${shown}, which is not a file.`, fix);
    if (stats.size > MAX_BYTES)
      throw new FileFault(READ_CODES.pastLimit, place, `${shown} is larger than 16 MB.`, "Split the file.");
    return readFileSync(path);
  } catch (error) {
    if (error instanceof FileFault) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT") throw fault(`names ${shown}, which cannot be read (${code}).`, fix);
    const siblings = existsSync(dirname(path)) ? readdirSync(dirname(path)).sort() : [];
    throw fault(`names ${shown}, which does not exist.${didYouMean(basename(path), siblings)}`, fix);
  }
}
