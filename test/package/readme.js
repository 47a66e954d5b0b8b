import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { ROOT } from "../../scripts/support/paths.js";
import { folderWith, writeFiles } from "../scripts/folder.js";
import { shell } from "./shell.js";

export const README = readFileSync(join(ROOT, "README.md"), "utf8").replaceAll("\r\n", "\n");

function blocksUnder(heading) {
  const section = README.split(/^#{2,} /m).find((text) => text.startsWith(`${heading}\n`));
  assert.ok(section, `The README has no section "${heading}".`);
  return [...section.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, text]) => ({ language, text }));
}

const steps = blocksUnder("Use it in your project");
const [INSTALL, CLEAR, BUILD_AND_RUN] = steps
  .filter(({ language }) => language === "sh")
  .map(({ text }) => text);

export { BUILD_AND_RUN };
export const FILES = Object.fromEntries(
  steps.filter(({ language }) => language !== "sh").map(({ text }) => [/^\/\/ (\S+)/.exec(text)[1], text]),
);
export const WIRING = blocksUnder("What the build writes")[0].text;
export const ERROR = blocksUnder("When the wiring is wrong")[0].text;

/** Follows the README up to the build of its shop, with Prewire coming from `source`. Returns the project's folder. */
export function followReadme(source) {
  const project = folderWith();
  const output = shell(project, INSTALL.replace(/\/path\/to\/\S+/, '"$SOURCE"'), { SOURCE: source });
  assert.match(output, /^Hello from Prewire$/m);
  shell(project, CLEAR);
  writeFiles(project, FILES);
  return project;
}
