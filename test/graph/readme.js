// Run this file, after a build, to renew the README's picture of the petstore.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT } from "../../scripts/support/paths.js";
import { graphCommand, PETSTORE } from "./indexes.js";

const README = join(ROOT, "README.md");
const BLOCK = /(?<=^```mermaid\r?\n)[^`]*(?=^```)/m;

export const shownInReadme = () => BLOCK.exec(readFileSync(README, "utf8"))?.[0].replaceAll("\r\n", "\n");

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { status, stdout, stderr } = graphCommand(join(ROOT, "dist/transformer/hosts/bin.js"))(PETSTORE);
  if (status !== 0) throw new Error(stderr);
  writeFileSync(
    README,
    readFileSync(README, "utf8").replace(BLOCK, () => stdout),
  );
}
