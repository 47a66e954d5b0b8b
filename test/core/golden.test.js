/**
 * Each folder of fixtures/ has a project in src/, and in expected/ either errors.txt, or the wiring, the
 * index and the lines that `main` in src/main.ts returns. UPDATE_GOLDEN=1 rewrites expected/.
 */
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { CHECKOUT } from "../support/compiler.js";
import { build } from "../support/project.js";

const FIXTURES = join(CHECKOUT, "test/core/fixtures");

function textsIn(folder, prefix = "") {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.\w+$/.test(name));
  const read = (name) => readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
  return Object.fromEntries(names.map((name) => [prefix + name.replaceAll("\\", "/"), read(name)]));
}

async function outputsOf(project) {
  assert.deepEqual(project.typeErrors(), []);
  if (!project.isOk) {
    await assert.rejects(project.createContext(), /build/i);
    const errors = project.problems.map(
      ({ file, line, column, message }) => `${file}(${line},${column}): ${message}\n`,
    );
    return { "errors.txt": errors.join("\n") };
  }
  const { main } = await project.load("src/main.ts");
  return {
    "wiring.ts": project.wiring,
    "index.json": project.outcome.index,
    "output.txt": `${(await main()).join("\n")}\n`,
  };
}

for (const name of readdirSync(FIXTURES)) {
  test(name, async () => {
    const outputs = await outputsOf(
      build(textsIn(join(FIXTURES, name, "src"), "src/"), { autoImport: false }),
    );
    const folder = join(FIXTURES, name, "expected");
    if (process.env.UPDATE_GOLDEN) {
      mkdirSync(folder, { recursive: true });
      for (const [file, text] of Object.entries(outputs)) writeFileSync(join(folder, file), text);
    }
    const expected = textsIn(folder);
    assert.deepEqual(Object.keys(outputs).sort(), Object.keys(expected).sort(), outputs["errors.txt"]);
    for (const file in expected) assert.equal(outputs[file], expected[file]);
  });
}

test.run();
