import assert from "node:assert/strict";
import ts from "typescript";
import { test } from "uvu";
import { planBuild } from "../../dist/transformer/hosts/shared/build.js";

test("a crash in the analyser fails the build with its stack, and changes no file", () => {
  const program = ts.createProgram([], { noLib: true, types: [] });
  program.getTypeChecker = () => {
    throw new Error("The checker broke.");
  };
  const { isOk, problems, changes } = planBuild({ ts, program, projectDir: import.meta.dirname });
  assert.deepEqual([isOk, problems.map(({ code }) => code), changes], [false, ["PW9003"], []]);
  assert.match(problems[0].problem, /The checker broke\.\n\s+at /);
});

test.run();
