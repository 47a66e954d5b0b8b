import assert from "node:assert/strict";
import { test } from "uvu";
import { verified } from "../support/project.js";

const components = (count) =>
  Array.from({ length: count }, (_, index) => `@Component export class C${index} {}`).join("\n");

test("only a large application ships the code that keeps its close() quick", async () => {
  assert.doesNotMatch(verified(components(3), { typeCheck: false }).wiring, /padBeforeClosing/);

  const large = verified(components(450));
  assert.match(large.wiring, /padBeforeClosing\(container\);/);
  const context = await large.createContext();
  await context.close();
  assert.equal(Reflect.ownKeys(context.beans).length, 1024);
  assert.equal(Object.keys(context.beans).length, 451);
  assert.throws(() => context.beans.c449, /The context is closed/);
});

test.run();
