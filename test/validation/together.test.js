/** Where validation, binding, formatting and messages meet. */
import assert from "node:assert/strict";
import { test } from "uvu";
import { z } from "zod";
import { localize } from "../../dist/runtime/validation/index.js";
import { commandHelp } from "../../dist/transformer/hosts/cli/help.js";
import { COMMANDS } from "../../dist/transformer/hosts/cli/commands.js";
import { rejected, start } from "../support/project.js";

const IMPORTS = `import { DecimalMin, Size, type BeanValidator, type Constrained, type DataBinder } from "prewire/validation"; import { DateTimeFormat, NumberFormat, type NumberFormatted } from "prewire/formatting";`;
let desk;

test.before(async () => {
  const context = await start(`${IMPORTS}
  export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  export type Tree = Constrained<number, { min: 1 }> | Tree[];
  export class Order {
    @Size({ min: 3 }) name = "abc";
    @DecimalMin("0.5") total = 1;
    address: { city: string; zip: string } | null = { city: "Bonn", zip: "1" };
    spare: { city: string } | null = { city: "Ulm" };
    notes: Record<string, string> = {};
    tags: string[] = [];
    extra: unknown = undefined;
  }
  @Component export class Desk {
    constructor(
      readonly json: BeanValidator<Json>,
      readonly tree: BeanValidator<Tree>,
      readonly long: BeanValidator<Constrained<string, { size: { min: 3 } }>>,
      readonly plain: BeanValidator<string>,
      readonly email: Provider<BeanValidator<Constrained<string, { email: true }>>>,
      readonly anything: BeanValidator<unknown>,
      readonly orders: BeanValidator<Order>,
      readonly binder: DataBinder<Order>,
    ) {}
  }`);
  desk = context.getBean("desk");
});

const nest = (value, depth) => (depth === 0 ? value : nest([value], depth - 1));
const codes = (violations) => violations.map(({ code }) => code);

test("an alias that contains itself is checked at every depth", () => {
  assert.deepEqual(desk.json.validate(nest({ a: [1, null, { b: "x" }] }, 50)), []);
  assert.deepEqual(
    desk.json.validate(nest({ a: 1n }, 20)).map(({ path }) => path),
    [`${"[0]".repeat(20)}[a]`],
  );
  assert.deepEqual(codes(desk.tree.validate(nest([0, 0, "x"], 9))), ["Min", "Min", "typeMismatch"]);
  assert.deepEqual(codes(desk.json.validate(nest(1, 2000))), ["tooDeep"]);
  const loop = [];
  loop.push(loop);
  assert.deepEqual(desk.json.validate(loop), []);
});

test("types that differ only in markers have their own validators", () => {
  assert.deepEqual(
    [desk.long, desk.plain, desk.email.get(), desk.anything].map((one) => codes(one.validate("a"))),
    [["Size"], [], ["Email"], []],
  );
});

test("a value taken whole neither clears nor sets a disallowed field", () => {
  const binder = desk.binder.copy().setDisallowedFields("address.city", "extra.role");
  for (const input of [{ address: null }, new URLSearchParams("address=")]) {
    const { target, suppressedFields } = binder.bind(input);
    assert.equal(target.address.city, "Bonn");
    assert.deepEqual(suppressedFields, ["address"]);
  }
  assert.equal(binder.bind({ spare: null }).target.spare, null);
  assert.equal(binder.bind({ extra: { role: "admin" } }).target.extra, undefined);
  assert.deepEqual(binder.bind({ extra: { size: 1 } }).target.extra, { size: 1 });
});

test("added validators repeat nothing, and use the form's names", () => {
  const schema = z.object({ notes: z.record(z.string(), z.string().min(2)) });
  const result = desk.binder
    .copy()
    .addValidators(desk.orders, schema)
    .bind({ name: "a", notes: { door: "x" } });
  assert.deepEqual(
    result.fieldErrors.map(({ field }) => field),
    ["name", "notes[door]"],
  );
});

test("binding errors and limits read as German", () => {
  const german = (binder, query) =>
    binder.bind(new URLSearchParams(query)).allErrors.map((error) => localize(error, undefined, "de"));
  assert.deepEqual(
    german(desk.binder.copy().setIgnoreUnknownFields(false), "x=1&tags[300]=a&name=a&total=0"),
    [
      "ist kein bekanntes Feld",
      "hat einen unzulässigen Index",
      "muss mindestens die Länge 3 haben",
      "muss mindestens 0,5 sein",
    ],
  );
  assert.deepEqual(german(desk.binder.copy().setMaxKeys(1), "a=1&b=2"), ["hat zu viele Felder"]);
});

test("what would have no effect is reported, once", () =>
  rejected(`${IMPORTS}
  export class Secret {
    @Size({ min: 1 }) #pin = ""; // PW2002
    #code: Constrained<string, { notBlank: true }> = ""; // PW6005
    both() { return this.#pin + this.#code; }
  }
  export interface Limits {
    most: NumberFormatted<number, { style: "percent" }>; // PW6205
  }
  @Component @ConfigurationProperties("shop") export class Shop {
    @DateTimeFormat({ pattern: "dd.MM.yyyy" }) opens?: Date; // PW6205
    limits?: Limits;
  }
  @Component export class Desk {
    @Value("\${rate:1}") @NumberFormat({ style: "percent" }) rate = 0; // PW6205
    constructor(
      readonly secrets: DataBinder<Secret>,
      readonly vague: DataBinder<unknown>, // PW6101
    ) {}
  }`));

test("the help tells required operands from optional ones", () => {
  assert.match(commandHelp("graph", COMMANDS.graph), /prewire graph \[bean\] /);
  assert.match(commandHelp("explain", COMMANDS.explain), /prewire explain <bean> /);
});

test.run();
