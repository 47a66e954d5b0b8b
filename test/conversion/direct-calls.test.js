import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, verified } from "../support/project.js";

const MONEY = `
  import type { Converter } from "prewire/conversion";
  export class Money { constructor(readonly cents: number) {} }
  @Component export class ToMoney implements Converter<string, Money> {
    convert(text: string) {
      if (!/^[0-9]+$/.test(text)) throw new Error(text + " is no amount");
      return new Money(Number(text));
    }
  }`;

test("settings are converted by direct calls, with no service", async () => {
  const project = await verified(`${MONEY}
    export enum Level { Low, High }
    export type Sku = string & { readonly brand: "sku" };
    @Component export class Shop {
      constructor(
        readonly prices: Value<"\${prices:1,2}", Money[]>,
        readonly level: Value<"\${level:High}", Level>,
        readonly limit: Value<"\${limit:auto}", Integer | "auto">,
        readonly waits: Value<"\${waits:a=1s}", Record<string, Duration>>,
        readonly sku: Value<"\${sku:tea}", Sku>,
        readonly file: Value<"\${file:package.json}", Resource>,
      ) {}
    }`);
  assert.doesNotMatch(project.wiring, /ConversionService/);
  const { prices, file, ...rest } = (await project.createContext()).beans.shop;
  assert.deepEqual(
    prices.map(({ cents }) => cents),
    [1, 2],
  );
  assert.equal(file.filename, "package.json");
  assert.deepEqual(rest, { level: 1, limit: "auto", waits: { a: 1000 }, sku: "tea" });
  await assert.rejects(project.createContext({ properties: { prices: "1,x9x9" } }), /item 2: … is no amount/);
});

test("a converter under a profile reaches settings only where it is active", async () => {
  const project = await verified(`
    import type { Converter } from "prewire/conversion";
    export type Cents = number;
    @Component export class Shop { constructor(readonly price: Value<"\${price:2}", Cents>) {} }
    @Component @Profile("euros") export class ToCents implements Converter<string, Cents> {
      convert(text: string) { return Number(text) * 100; }
    }`);
  assert.equal((await project.createContext()).beans.shop.price, 2);
  assert.equal((await project.createContext({ profiles: ["euros"] })).beans.shop.price, 200);
});

test("two converters for one pair are refused", () =>
  rejected(`${MONEY}
    @Component export class Other implements Converter<string, Money> { convert() { return new Money(0); } }
    @Component export class Shop { constructor(readonly price: Value<"\${price}", Money>) {} } // PW4201`));

test.run();
