import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/support/paths.js";
import { folderWith } from "../scripts/folder.js";
import { shell } from "./shell.js";

/** What a fresh clone would hold if the work in progress were committed. */
export function copyOfCheckout() {
  const copy = folderWith();
  const files = shell(ROOT, "git ls-files -z --cached --others --exclude-standard").split("\0");
  for (const file of files) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  return copy;
}
