/**
 * Builds the examples of every page in docs/ with the real analyser, and type-checks them.
 *
 * - A `ts` block starts with a comment that names its file: `// src/shop.ts`. Any other block may name one
 *   too, in its own kind of comment. A block fenced as `ts fragment` is not built.
 * - A page's files form one project. A name that comes again starts the next project.
 * - A line that must be an error ends with its code: `// PW1001`.
 * - A project with no @Application gains one in src/app.ts, and a file that imports nothing from "prewire"
 *   gains the import. Subpaths of prewire and Node's types are there.
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "uvu";
import { CHECKOUT } from "../support/compiler.js";
import { verified } from "../support/project.js";
import { blocksOf, PAGES } from "./pages.js";

const FILE_COMMENT = /^ *(?:\/\/|#|<!--) ([\w./-]+\.\w+)(?: -->)?\n/;
const compilerOptions = { types: ["node"], typeRoots: [join(CHECKOUT, "node_modules/@types")] };

function projectsOf(page) {
  const projects = [];
  for (const { info, text } of blocksOf(page)) {
    if (info.endsWith(" fragment")) continue;
    const [comment, file] = FILE_COMMENT.exec(text) ?? [];
    assert.ok(file || !/^(ts|typescript)\b/.test(info), `This block of ${page} names no file:\n${text}`);
    if (!file) continue;
    if (projects.length === 0 || file in projects.at(-1)) projects.push({});
    projects.at(-1)[file] = text.slice(comment.length);
  }
  return projects;
}

function withRoot(files) {
  if (Object.values(files).some((text) => text.includes("@Application"))) return files;
  assert.ok(!("src/app.ts" in files), "src/app.ts must hold the root.");
  return { ...files, "src/app.ts": "@Application export class App {}" };
}

for (const page of PAGES) {
  test(`the examples of ${page} build`, () => {
    for (const files of projectsOf(page)) verified(withRoot(files), { compilerOptions });
  });
}

test("the examples are found", () => {
  assert.ok("src/shop.ts" in projectsOf("docs/beans.md")[0]);
});

test.run();
