import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, relative } from "node:path";

const SOURCE_FOLDERS = ["runtime", "transformer"];
const BUILD_INFO = ".tsbuildinfo";

/**
 * Does what an incremental `tsc` does not: deletes the outputs of sources that are gone, and makes the
 * next build a full one if an output is gone.
 * @param {string} root
 */
export function reconcileOutputs(root) {
  const dist = join(root, "dist");
  const sources = SOURCE_FOLDERS.flatMap((folder) => filesBelow(join(root, folder)));
  const expected = new Set(sources.flatMap((source) => outputsOf(join(dist, relative(root, source)))));
  const buildInfo = join(dist, BUILD_INFO);

  for (const file of filesBelow(dist)) if (file !== buildInfo && !expected.has(file)) rmSync(file);
  if (![...expected].every((file) => existsSync(file))) rmSync(buildInfo, { force: true });
}

/**
 * @param {string} source
 * @returns {string[]}
 */
function outputsOf(source) {
  const [, stem, format] = /^(.*)(?<!\.d)\.([cm]?)ts$/.exec(source) ?? [];
  return stem === undefined ? [] : [`${stem}.${format}js`, `${stem}.d.${format}ts`];
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesBelow(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}
