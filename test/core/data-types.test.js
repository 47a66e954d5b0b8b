import assert from "node:assert/strict";
import ts from "typescript";
import { test } from "uvu";
import { decoratorSpecs } from "../../dist/transformer/define/decorators.js";
import { FEATURES } from "../../dist/transformer/features/index.js";
import { scan } from "../../dist/transformer/scan/scan.js";
import { createHost } from "../support/compiler.js";
import { build } from "../support/project.js";

// `Value` stands in for any of our marker aliases, and is also what makes the scan read the type.
const { dir } = build(`
  type Marked = Value<"mark", number>;
  export enum Colour { Red, Green = "g" }
  export interface Page<T> { items: T[]; first?: T }
  export interface Endless<T> { next: Endless<T[]> }
  export class Base { id = 0; private secret = 1; #hidden = 2; run(): void {} }
  export class Order extends Base {
    note?: Marked;
    tags!: readonly Marked[];
    parent!: Order | null;
    colour?: Colour;
    flag?: boolean;
    mode!: "b" | "a";
    byName!: Record<string, Marked>;
    pair!: [string, Map<string, Set<Date>>];
    page!: Page<Marked>;
    plain!: Page<number>;
    part!: Partial<Pick<Order, "tags">>;
    endless!: Endless<string>;
    sku!: string & { brand: "sku" };
    get total(): bigint { return 0n; }
    constructor(readonly owner: string, size = 1) { super(); }
  }
  @Component export class User { constructor(order: Value<"", Order>) {} }`);
const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
const program = ts.createProgram([`${dir}/src/app.ts`], options, createHost(options, dir));
const { facts } = scan({ ts, program, projectDir: dir }, FEATURES, decoratorSpecs(FEATURES), assert.fail);
const order = facts.structures[facts.classes[0].parameters[0].data.key];

function show(type, depth = 0) {
  const inner = (part) => show(part, depth + 1);
  const fields = () =>
    facts.structures[type.key].fields.map((field) => `${field.name}: ${inner(field.type)}`);
  const forms = {
    literal: () => type.value,
    enum: () => `enum ${type.members.join(" ")}`,
    union: () => type.members.map(inner).join("|"),
    tuple: () => `[${type.members.map(inner)}]`,
    opaque: () => type.ref.name,
    object: () => (depth > 0 ? type.ref.name : `{ ${fields().join("; ")} }`),
  };
  const text = forms[type.kind]?.() ?? (type.element ? `${type.kind}<${inner(type.element)}>` : type.kind);
  return type.marks.length > 0 ? `*(${text})` : text;
}

test("fields keep their structure and their marks", () => {
  assert.deepEqual(Object.fromEntries(order.fields.map(({ name, type }) => [name, show(type)])), {
    id: "number",
    note: "*(number|undefined)",
    tags: "array<*(number)>",
    parent: "null|Order",
    colour: "enum Red,0 Green,g|undefined",
    flag: "boolean|undefined",
    mode: "a|b",
    byName: "record<*(number)>",
    pair: "[string,map<set<Date>>]",
    page: "{ items: array<*(number)>; first: *(number|undefined) }",
    plain: "{ items: array<number>; first: number|undefined }",
    part: "{ tags: array<*(number)>|undefined }",
    endless: "{ next: Endless }",
    sku: "string",
    total: "bigint",
    owner: "string",
  });
});

test("a class tells how it is made and what may be set", () => {
  const field = (name) => order.fields.find((candidate) => candidate.name === name);
  assert.deepEqual(
    order.parameters.map(({ name, isOptional }) => [name, isOptional]),
    [
      ["owner", false],
      ["size", true],
    ],
  );
  assert.deepEqual(
    ["id", "owner", "total"].map((name) => field(name).access),
    ["mutable", "readonly", "getter"],
  );
  assert.deepEqual(
    [field("id").hasDefault, field("note").isOptional, order.fields[0].name],
    [true, true, "id"],
  );
  assert.deepEqual(field("note").type.marks, [{ name: "Value", args: ["mark", undefined] }]);
});

test.run();
