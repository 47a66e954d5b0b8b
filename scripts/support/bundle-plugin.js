import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Every run of `tspc` loads the whole analyser, and Node takes about four times as long over its hundreds
 * of modules as over one.
 * @param {string} root
 * @returns {Promise<void>}
 */
export async function bundlePlugin(root) {
  const folder = join(root, "dist/transformer/hosts/tsc");
  const outfile = join(folder, "bundle.js");
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [join(folder, "transform-program.js")],
    outfile,
    write: false,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
  });
  const text = outputFiles.map((file) => file.text).join("");
  if (readFileSync(outfile, "utf8") === text) return;
  // A compiler that is starting must never load half a file.
  writeFileSync(`${outfile}.new`, text);
  renameSync(`${outfile}.new`, outfile);
}
