import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT } from "../../scripts/support/paths.js";
import { README } from "./readme.js";
import { shell } from "./shell.js";

test("no lock file ties an install to one registry", () => {
  const locks = shell(ROOT, "git ls-files '*package-lock.json'").trim().split("\n");
  assert.ok(locks.includes("package-lock.json"));
  for (const lock of locks) {
    const hint = `${lock} names a host. Run npm install --omit-lockfile-registry-resolved there.`;
    assert.not.match(readFileSync(join(ROOT, lock), "utf8"), /"resolved": "https?:/, hint);
  }
});

test("the README's links lead to files", () => {
  const links = [...README.matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) => match[1]);
  assert.ok(links.length > 0);
  assert.equal(
    links.filter((link) => !existsSync(join(ROOT, link))),
    [],
  );
});

test.run();
