import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "uvu";
import { prepare } from "../../scripts/conformance/suites/expressions.js";
import { rejected, verified } from "../support/project.js";

const BEANS = `
export interface Item { sku: string; cents: number; note?: string }
export enum Mode { Fast = "fast", Safe = "safe" }
@Component export class Shop {
  name = "Tea"; owner: { name: string } | undefined = undefined; mode = Mode.Fast; loose: unknown = { a: [1] };
  items: readonly Item[] = [{ sku: "a", cents: 100 }, { sku: "b", cents: 300, note: "n" }];
  stock = new Map([["a", 2]]); rates: Record<string, number> = { eu: 2 }; opened = new Date(0);
  private secret = 1;
  get total(): number { return 400 + this.secret; }
  getCity(): string { return "Turku"; }
  price(sku: string, count = 1): number { return sku.length * count; }
}
@Configuration export class Lists { @Bean tags(): string[] { return ["x", "y"]; } }`;

const parameters = (rows) =>
  rows.map(([text, type], index) => `readonly v${index}: Value<${JSON.stringify(text)}, ${type}>,`);

test("expressions read beans, settings and Math, and are converted", async () => {
  const rows = [
    ["#{shop.name}", "string", "Tea"],
    ["#{@shop.total * 2}", "number", 802],
    ["#{shop.city} has #{shop.items.size()}#{shop.owner?.name}", "string", "Turku has 2"],
    ["#{shop.price('abc', ${count})}", "number", 12],
    ["#{shop.items.?[cents > ${floor:150}].![sku]}", "string[]", ["b"]],
    ["#{shop.items.^[note != null].cents}", "number", 300],
    ["#{shop.items[0]}", "Item", { sku: "a", cents: 100 }],
    ["#{shop.owner?.name}", "string | undefined", undefined],
    ["#{shop.owner?.name}", "string | null", null],
    ["#{shop.stock['a'] + shop.rates.eu}", "number", 4],
    ["#{shop.stock.?[value > 1]}", "Map<string, number>", new Map([["a", 2]])],
    ["#{shop.mode}", "Mode", "fast"],
    ["#{shop.opened.time}", "number", 0],
    ["#{shop.loose.a[0] + 1}", "number", 2],
    ["#{shop.rates['constructor'] ?: shop.loose['__proto__'] ?: 0}", "number", 0],
    ["#{tags[1]}", "string", "y"],
    ["#{T(java.lang.Math).max(1, T(Math).PI) > Math.floor(3.5)}", "boolean", true],
    ["#{environment['count']}", "number", 4],
    ["#{systemProperties['none'] ?: systemEnvironment['PREWIRE_NOT_SET'] ?: 'spare'}", "string", "spare"],
    ["#{'${tricky}'}", "string", "' + shop.name + '#{1}"],
    ["#{'${list}'.split(',')}", "number[]", [1, 2]],
    ["${none:#{null}}", "string | undefined", undefined],
    ["${count:#{shop.total}}", "number", 4],
    ["${count}/#{1 + 1}", "string", "4/2"],
    ["#{{sku: 'z', cents: '5'}}", "Item", { sku: "z", cents: 5 }],
    ["#{7 / 2}", "string", "3.5"],
  ];
  const project = verified(`@Component export class Uses {
    @Value("#{shop.total - 1}") field = 0;
    @Value("#{shop.owner?.name}") kept?: string = "kept";
    constructor(${parameters(rows).join("\n")}) {}
  }${BEANS}`);
  const properties = { count: "4", tricky: "' + shop.name + '#{1}", list: "1,2" };
  const { uses } = (await project.createContext({ properties })).beans;
  rows.forEach(([text, , expected], index) => assert.deepEqual(uses[`v${index}`], expected, text));
  assert.deepEqual([uses.field, uses.kept], [400, "kept"]);
  assert.match(project.wiring, /shop\.total \* 2/);
  await assert.rejects(project.createContext({ properties: { ...properties, count: "1+1" } }), /count/);
});

test("a fault is reported inside the text", async () => {
  const rows = [
    ["#{shpo.name}", "string", "PW4302", "shpo", /near miss: "shop"/],
    ["#{shop.items.![cent]}", "number[]", "PW4302", "cent", /near miss: "cents"/],
    ["#{shop.secret}", "number", "PW4302", "secret"],
    ["#{shop.constructor}", "string", "PW4302", "constructor"],
    ["#{shop['__proto__']}", "string", "PW4302", "'__proto__'"],
    ["#{shop.name.constructor('x')}", "string", "PW4302", "constructor('x')"],
    ["#{shop.price(1)}", "number", "PW4303", "1"],
    ["#{shop[shop.name]}", "string", "PW4303", "name"],
    ["#{1 + * 2}", "number", "PW4301", "*"],
    ["#{new Date()}", "Date", "PW4304", "new"],
    [`#{${"(".repeat(200)}1${")".repeat(200)}}`, "number", "PW4305", "("],
    ["#{shop.opened}", "Shop", "PW4306", "opened"],
  ];
  const lines = parameters(rows).map((line, index) => `${line} // ${rows[index][2]}`);
  const problems = await rejected(
    `@Component export class Uses { constructor(\n${lines.join("\n")}\n) {} }${BEANS}`,
  );
  rows.forEach(([, , , text, message = /fix:/], index) => {
    assert.equal(problems[index].text, text);
    assert.match(problems[index].message, message);
  });
});

test("the conformance cases also hold where no type is known", async () => {
  const { cases } = JSON.parse(
    readFileSync(new URL("../conformance/expressions.json", import.meta.url), "utf8"),
  );
  const withData = cases.filter((one) => "root" in one || "variables" in one);
  const answer = await prepare(withData, undefined, false);
  for (const one of withData) assert.deepEqual(answer(one), one.expected, one.id);
});

test.run();
