import assert from "node:assert/strict";
import { test } from "uvu";
import { DefaultMapper, MappingError } from "prewire/mapping";
import { rejected, start } from "../support/project.js";

const IMPORTS = `import { MapperBuilder, type Mapper } from "prewire/mapping"; import type { Converter } from "prewire/conversion";`;

function failuresOf(work) {
  try {
    work();
  } catch (error) {
    assert.ok(error instanceof MappingError, error);
    return error.failures;
  }
  return assert.fail("It mapped.");
}
const pathsOf = (work) => failuresOf(work).map(({ path }) => path);

let beans;
test.before(async () => {
  ({ beans } = await start(`${IMPORTS}
    export enum Tier { Basic, Gold }
    export class Money { constructor(readonly cents: number) {} }
    @Component export class ToMoney implements Converter<string, Money> {
      calls = 0;
      convert(text: string) { this.calls++; return new Money(Number(text) * 100); }
    }
    interface Dto { id: string; tier: string; at: string; price: string; note?: string; none: string | null; age: number; extra: 1;
      lines: { n: string }[]; tags: string[]; byKey: Record<string, string>; pay: { kind: "card"; last: string } | { kind: "cash" } }
    export class Account {
      tier = Tier.Basic; at?: Date; price?: Money; note = "initial"; none: string | null = "x"; kept = 7;
      lines: { readonly n: number }[] = []; tags = new Set<string>(); byKey: Record<string, number> = {};
      pay?: { kind: "card"; last: number } | { kind: "cash" };
      #age = 0;
      get age() { return this.#age; }
      set age(age: number) { if (age < 0) throw new Error("too young"); this.#age = age; }
      constructor(readonly id: bigint) {}
    }
    interface Link { n: string; next?: Link }
    interface Chain { n: number; next?: Chain }
    export class Ring { constructor(readonly n: number, readonly next?: Ring) {} }
    interface Row { id: string; list: { n: string; on: boolean | null }[]; note?: string; table: Map<string, string[]> }
    interface Made { id: number; list: { n: number; on: boolean | null }[]; note?: string; table: Record<string, number[]> }

    export interface Form { name: string; street: string; zip: string; y: number; m: number; secret: string; vip: boolean; code: string; tag: { text: string } }
    export interface Label { upper: string }
    export interface Person { first: string; last: string; home: { street: string; zip: number }; born: string; secret?: string; code?: string; tag: Label }
    @Component export class Labels implements Mapper<{ text: string }, Label> { map({ text }: { text: string }) { return { upper: text.toUpperCase() }; } }
    @Component export class Dash { text = "-"; }
    @Configuration export class Mappers {
      @Bean people(dash: Dash): Mapper<Form, Person> {
        return new MapperBuilder<Form, Person>()
          .addMapping("name", ["first", "last"], (name) => [name.split(" ")[0]!, name.split(" ")[1]!])
          .addMapping("street", "home.street")
          .addMapping("zip", "home.zip")
          .addMapping(["y", "m"], "born", (y, m) => y + dash.text + m.toFixed())
          .addConditionalMapping("code", "code", (form) => form.vip, (code) => code.trim())
          .setExcludedFields("secret")
          .getMapper();
      }
      @Bean shallow(): Mapper<Chain, Link> {
        return new MapperBuilder<Chain, Link>().addConverter((n: number) => "#" + n).setMaxDepth(2).getMapper();
      }
    }
    @Component export class User {
      constructor(readonly accounts: Mapper<Dto, Account>, readonly chains: Mapper<Link, Chain>, readonly rings: Mapper<Link, Ring>,
        readonly rows: Mapper<Row, Made>, readonly crowds: Mapper<Form[], Person[]>, readonly loose: Mapper<{ a: unknown }, { a: unknown }>) {}
    }`));
});

const dto = (changes) => ({
  ...{ id: "123456789", tier: "Gold", at: "2030-01-31", price: "2", none: null, age: 0, extra: 1 },
  ...{
    lines: [{ n: "1" }],
    tags: [""],
    byKey: JSON.parse('{"__proto__":"1"}'),
    pay: { kind: "card", last: "42" },
  },
  ...changes,
});

test("fields map by name, through conversions, constructors and setters", () => {
  const { price, byKey, ...account } = beans.user.accounts.map(dto());
  assert.deepEqual(account, {
    ...{ id: 123456789n, tier: 1, at: new Date("2030-01-31"), note: "initial", none: null, kept: 7 },
    ...{ lines: [{ n: 1 }], tags: new Set([""]), pay: { kind: "card", last: 42 } },
  });
  assert.equal(price.cents, 200);
  assert.deepEqual(Object.entries(byKey), [["__proto__", 1]]);
});

test("failures are collected, converters run once, and a given target stays as it was", () => {
  const { accounts } = beans.user;
  const target = accounts.map(dto({ age: 5 }));
  const before = { ...target };
  const calls = beans.toMoney.calls;
  const failures = failuresOf(() => accounts.map(dto({ id: "x", lines: [{ n: "1" }, { n: "y" }] }), target));
  assert.deepEqual(
    failures.map(({ path, value }) => [path, value]),
    [
      ["id", "x"],
      ["lines[1].n", "y"],
    ],
  );
  assert.equal(beans.toMoney.calls, calls + 1);
  assert.deepEqual(
    pathsOf(() => accounts.map(dto({ id: "1", age: -1 }), target)),
    ["age"],
  );
  assert.deepEqual(
    pathsOf(() => accounts.map(dto({ age: -1 }))),
    ["age"],
  );
  assert.deepEqual([{ ...target }, target.age], [before, 5]);
  assert.equal(accounts.map(dto({ id: "2" }), target), target);
  assert.equal(target.id, 2n);
});

test("loops are kept, and depth has a limit", () => {
  const { chains, rings, loose } = beans.user;
  const loop = { n: "1", next: { n: "2" } };
  loop.next.next = loop;
  for (const made of [chains.map(loop), chains.map(loop, {}), rings.map(loop), loose.map({ a: loop }).a]) {
    assert.notEqual(made, loop);
    assert.equal(made.next.next, made);
  }
  const nest = (depth, n) => Array.from({ length: depth }).reduce((next) => ({ n, next }), undefined);
  assert.equal(chains.map(nest(1000, "1")).n, 1);
  assert.throws(() => chains.map(nest(50_000, "1")), /limit of 1000/);
  assert.deepEqual(beans.shallow.map(nest(2, 1)), { n: "#1", next: { n: "#1" } });
  assert.deepEqual(
    pathsOf(() => beans.shallow.map(nest(3, 1))),
    ["next.next"],
  );
});

test("a builder's rules and users' mappers apply, also where they are nested", () => {
  const form = {
    name: "A B",
    street: "S",
    zip: "1",
    y: 2000,
    m: 2,
    secret: "s",
    vip: false,
    code: " c ",
    tag: { text: "t" },
  };
  const person = {
    first: "A",
    last: "B",
    home: { street: "S", zip: 1 },
    born: "2000-2",
    tag: { upper: "T" },
  };
  assert.deepEqual(beans.user.crowds.map([form, { ...form, vip: true }]), [person, { ...person, code: "c" }]);
  assert.deepEqual(beans.people.map(form, { home: { floor: 3 } }).home, { floor: 3, street: "S", zip: 1 });
  assert.deepEqual(
    pathsOf(() => beans.user.crowds.map([{ ...form, zip: "x" }])),
    ["[0].home.zip"],
  );
});

test("random rows map as a simple reference mapper does", () => {
  let seed = 8;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const digits = () => (below(9) === 0 ? "bad" : String(below(3)));
  const some = (make) => Array.from({ length: below(4) }, make);
  for (let round = 0; round < 500; round++) {
    const row = {
      id: digits(),
      list: some(() => ({ n: digits(), on: [true, false, null][below(3)] })),
      ...(below(2) === 0 && { note: ["", "a"][below(2)] }),
      table: new Map(some(() => [["a", "__proto__", "constructor"][below(3)], some(digits)])),
    };
    const bad = [];
    const number = (text, path) => (text === "bad" ? bad.push(path) : Number(text));
    const expected = {
      ...row,
      id: number(row.id, "id"),
      list: row.list.map(({ n, on }, index) => ({ n: number(n, `list[${index}].n`), on })),
      table: Object.fromEntries(
        [...row.table].map(([key, items]) => [
          key,
          items.map((item, index) => number(item, `table["${key}"][${index}]`)),
        ]),
      ),
    };
    if (bad.length > 0)
      assert.deepEqual(
        pathsOf(() => beans.user.rows.map(row)),
        bad,
      );
    else assert.deepEqual(beans.user.rows.map(row), expected);
  }
});

test("what cannot be mapped does not compile", async () => {
  const problems = await rejected(
    `${IMPORTS}
    interface A { adress: string; on: boolean }
    class Hidden { on = false; }
    declare const chosen: "on" | "adress";
    @Component export class User { constructor(
      a: Mapper<A, { address: string }>, // PW6401
      b: Mapper<A, { on: Date }>, // PW6402
      c: Mapper<A, Hidden>, // PW6405
      d: Mapper<A, { on: boolean } | { adress: string }>, // PW6406
    ) {} }
    @Configuration export class Mappers {
      @Bean one(): Mapper<A, A> { return new MapperBuilder<A, A>().addMapping(chosen).getMapper(); } // PW6403
      @Bean two(): Mapper<A, A> { const builder = new MapperBuilder<A, A>(); return builder.getMapper(); } // PW6403
      @Bean three(): Mapper<A, A> { return new MapperBuilder<A, A>().addMapping("onn" as "on", "on").getMapper(); } // PW6404
    }`,
  );
  assert.match(problems[0].message, /Did you mean "adress"/);
});

test("the default mapper follows the target's values, and takes back a failed mapping", () => {
  class Pet {
    age = 0;
    home = { zip: 0 };
    toys = [];
  }
  const mapper = new DefaultMapper();
  const toys = ["ball"];
  const pet = mapper.map(
    new Map(Object.entries({ age: "3", home: { zip: "1" }, toys, other: 1 })),
    new Pet(),
  );
  assert.deepEqual({ ...pet }, { age: 3, home: { zip: 1 }, toys });
  assert.notEqual(pet.toys, toys);
  assert.deepEqual(
    pathsOf(() => mapper.map({ home: { zip: "2", more: 1 }, age: "x" }, pet)),
    ["age"],
  );
  assert.deepEqual({ ...pet }, { age: 3, home: { zip: 1 }, toys });
  assert.equal(Object.getPrototypeOf(mapper.map(JSON.parse('{"__proto__":{"x":1}}'))), Object.prototype);
  const loop = {};
  loop.self = loop;
  const copy = mapper.map(loop);
  assert.equal(copy.self, copy);

  mapper.addMappableType({
    isInstance: (value) => value instanceof URLSearchParams,
    getFields: (query) => query.keys(),
    get: (query, name) => query.get(name),
    set: (query, name, value) => query.set(name, value),
  });
  assert.equal(mapper.map(new URLSearchParams("age=9"), new Pet()).age, 9);
});

test.run();
