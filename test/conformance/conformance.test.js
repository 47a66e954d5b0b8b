import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import { runFolder } from "../../scripts/conformance/run.js";
import { CHECKOUT } from "../support/compiler.js";

test("every case of every suite conforms", async () => {
  const { passed, failures } = await runFolder(join(CHECKOUT, "test/conformance"));
  assert.deepEqual(failures, []);
  assert.ok(passed >= 24);
});

test("a case that differs and an unknown suite are listed, and fail the command", () => {
  const folder = mkdtempSync(join(tmpdir(), "prewire-conformance-"));
  try {
    const base = { beans: [{ name: "a" }], steps: ["refresh"] };
    const cases = [
      { ...base, id: "right", expected: ["> refresh", "a:construct"] },
      { ...base, id: "wrong", expected: ["> refresh"] },
    ];
    writeFileSync(join(folder, "lifecycle.json"), JSON.stringify({ cases }));
    writeFileSync(join(folder, "other.json"), "{}");
    const main = join(CHECKOUT, "scripts/conformance/main.js");
    const { status, stdout } = spawnSync(process.execPath, [main, folder], { encoding: "utf8" });
    assert.equal(status, 1);
    assert.match(stdout, /^wrong\n[^]*other\.json: unknown suite[^]*\n1 passed, 2 failed\n$/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test.run();
