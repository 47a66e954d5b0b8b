import assert from "node:assert/strict";
import { tsImport } from "tsx/esm/api";
import { test } from "uvu";

const { withEnvironment, withTable } = await tsImport("../../scripts/bench/page.ts", import.meta.url);

const table = (name, figure) =>
  `### Title ${figure}\n\n\`${name}\`, 3 samples\n\n| a |\n| - |\n| ${figure} |\n`;
const page = (...parts) => ["## Results\n", ...parts, "## Method\n"].join("\n");

test("a table is replaced in place, and its neighbours and prose stay", () => {
  const before = page(table("start-up", 1), table("start", 2), "Prose.\n");
  assert.equal(
    withTable(before, "start", table("start", "$&")),
    page(table("start-up", 1), table("start", "$&"), "Prose.\n"),
  );
});

test("a new table goes at the end of the results", () => {
  assert.equal(withTable(page(table("a", 1)), "b", table("b", 2)), page(table("a", 1), table("b", 2)));
  assert.throws(() => withTable("# Other\n", "b", table("b", 2)), /no "## Results" heading/);
});

test("only the environment's own lines are replaced", () => {
  assert.equal(
    withEnvironment("- Machine: old\n- Note: kept\n", "- Machine: new\n"),
    "- Machine: new\n- Note: kept\n",
  );
});

test.run();
