import assert from "node:assert/strict";
import { test } from "uvu";
import { verified } from "../support/project.js";

test("a lookup by class finds the proxy alone, also outside a scope", async () => {
  const project = verified(`@Component @Scope("request", { proxy: true }) export class Visitor {}`);
  const context = await project.createContext();
  assert.deepEqual([...context.getBeansOfType((await project.load()).Visitor).keys()], ["visitor"]);
});

test.run();
