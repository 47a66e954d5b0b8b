import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "uvu";
import { fixture } from "uvu/assert";
import { publicExports } from "../../scripts/api/exports.js";
import { apiReport, REPORT_FILE } from "../../scripts/api/report.js";

const exports = publicExports();

test("the public API is the recorded one", () => {
  const recorded = readFileSync(REPORT_FILE, "utf8").replaceAll("\r\n", "\n");
  fixture(apiReport(exports), recorded, "If nothing was removed or narrowed, record it with `npm run api`.");
});

test("every export has a doc comment", () => {
  const bare = [...exports].flatMap(([specifier, found]) =>
    found.filter(({ hasDoc }) => !hasDoc).map(({ name }) => `${specifier} ${name}`),
  );
  assert.deepEqual(bare, []);
});

test.run();
