import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "uvu";
import { CHECKOUT } from "../support/compiler.js";
import { filesIn, PAGES, proseOf, read } from "./pages.js";

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);

const codes = filesIn("transformer", /\/(codes|model\/problem)\.ts$/)
  .flatMap((file) => captures(read(file), /"(PW\d{4})"/g))
  .sort();

test("no code has two meanings", () => {
  assert.ok(codes.includes("PW1001"));
  assert.deepEqual(codes, [...new Set(codes)]);
});

test("docs/errors.md has a table row for each code, and for no other", () => {
  assert.deepEqual(captures(read("docs/errors.md"), /^\| `(PW\d{4})` /gm).sort(), codes);
});

test("each code is named in a test", () => {
  const tests = filesIn("test", /^test\/(?!docs\/|support\/).*(\.test\.js|\/errors\.txt)$/)
    .map(read)
    .join("\n");
  assert.deepEqual(
    codes.filter((code) => !tests.includes(code)),
    [],
  );
});

const anchorsOf = (page) =>
  captures(proseOf(page), /^#+ (.*)/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(page, link) {
  const [path, anchor] = decodeURI(link).split("#");
  const target = path ? posix.join(posix.dirname(page), path) : page;
  if (!existsSync(join(CHECKOUT, target))) return false;
  return !anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor);
}

test("relative links lead to files and headings", () => {
  const links = ["README.md", ...PAGES].flatMap((page) =>
    captures(proseOf(page).replace(/`[^`\n]*`/g, ""), /\]\((?![a-z]+:)([^)\s]+)/g).map((link) => [
      page,
      link,
    ]),
  );
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter(([page, link]) => !leadsSomewhere(page, link)),
    [],
  );
});

test.run();
