import assert from "node:assert/strict";
import { test } from "uvu";
import { filesIn, read } from "../docs/pages.js";
import { verified } from "../support/project.js";

async function run(form) {
  const files = filesIn(`samples/xml/src/${form}`, /(?<!\.wiring)\.(ts|xml)$/);
  const built = await verified(
    Object.fromEntries(files.map((file) => [`src/${file.split("/").at(-1)}`, read(file)])),
  );
  const context = await built.createContext({ properties: { "shop.cents": "10" } });
  const { basket, ledger } = context.beans;
  assert.notEqual(basket, context.beans.basket);
  basket.buy("tea", 2);
  await context.close();
  const [application] = Object.values(built.index.applications);
  const beans = application.beans.map(({ name, type, scope }) => `${name} ${type} ${scope}`).sort();
  return { beans, edges: application.edges, lines: ledger.lines };
}

test("the sample's two forms have one graph and one behaviour", async () => {
  const fromXml = await run("xml");
  assert.deepEqual(fromXml.lines, ["2 tea: 20", "closed"]);
  assert.ok(fromXml.edges.length >= 2);
  assert.deepEqual(fromXml, await run("decorated"));
});

test.run();
