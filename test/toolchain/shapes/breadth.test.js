import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, start, verified } from "../../support/project.js";
import { upTo } from "./chain.js";

const each = (count, write) => upTo(count).map(write).join("\n");
const idsOf = (beans) => [...beans].map(({ id }) => id);

test("2,000 beans of one interface, as an array, a set and a map", async () => {
  const { beans } = await start(`
    export interface Plugin { readonly id: number }
    ${each(2000, (id) => `@Component export class Plugin${id} implements Plugin { readonly id = ${id}; }`)}
    @Component export class Host {
      constructor(readonly list: Plugin[], readonly set: Set<Plugin>, readonly map: Map<string, Plugin>) {}
    }`);
  const { list, set, map } = beans.host;
  for (const plugins of [list, set, map.values()]) assert.deepEqual(idsOf(plugins), upTo(2000));
  assert.equal(map.get("plugin1999"), beans.plugin1999);
});

test("30 profiles, each of which chooses on its own between two beans", async () => {
  const project = verified(`
    export interface Part { readonly id: string }
    ${each(
      30,
      (id) => `export interface Store${id} extends Part {}
        @Component @Profile("p${id}") export class On${id} implements Store${id} { id = "on"; }
        @Component @Profile("!p${id}") export class Off${id} implements Store${id} { id = "off"; }`,
    )}
    @Component export class Host {
      constructor(${each(30, (id) => `readonly store${id}: Store${id},`)} readonly parts: Part[]) {}
    }`);
  for (const active of [[], [0, 17, 29], upTo(30)]) {
    const { beans } = await project.createContext({ profiles: active.map((id) => `p${id}`) });
    const expected = upTo(30).map((id) => (active.includes(id) ? "on" : "off"));
    assert.deepEqual(idsOf(upTo(30).map((id) => beans.host[`store${id}`])), expected);
    assert.deepEqual(idsOf(beans.host.parts), expected);
  }
});

test("1,000 errors at once, along one chain, are each reported in a few lines", async () => {
  const problems = await rejected(
    each(
      1000,
      (id) => `export interface Gone${id} { gone${id}(): void }
        @Component export class Link${id} { constructor(gone: Gone${id}, ${id < 999 ? `next: Link${id + 1}` : ""}) {} } // PW1001`,
    ),
  );
  assert.equal(problems.length, 1000);
  for (const [id, { message }] of problems.entries()) {
    assert.match(message, new RegExp(`No bean provides Gone${id} `));
    assert.ok(message.length < 1000, message);
  }
});

test.run();
