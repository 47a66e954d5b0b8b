import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Under Node the `yaml` package is CommonJS and calls `require("process")`, which fails in a user's
 * ES module bundle. Its exports hide its ES build from Node, so that build is inlined instead.
 * @param {string} root
 * @returns {Promise<void>}
 */
export async function inlineYaml(root) {
  const file = join(root, "dist/runtime/environment/yaml/parser.js");
  if (!readFileSync(file, "utf8").includes('from "yaml"')) return;
  const { build } = await import("esbuild");
  const licence = readFileSync(join(root, "node_modules/yaml/LICENSE"), "utf8");
  await build({
    absWorkingDir: root,
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    format: "esm",
    platform: "browser",
    banner: { js: `/*! The yaml package.\n${licence}*/` },
  });
}
