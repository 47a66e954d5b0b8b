import assert from "node:assert/strict";
import { test } from "uvu";
import { parsePath, printPath } from "../../dist/runtime/bean-wrapper/paths.js";
import { BeanWrapper } from "../../dist/runtime/validation/index.js";
import { start } from "../support/project.js";

const context = await start(`
  import type { TypeDescriptor } from "prewire/conversion";
  export class Money { constructor(public cents: number) {} }
  export interface Line { qty: number; next?: Line }
  export class Cart {
    readonly id = "c";
    size = 0;
    total?: Money;
    lines: Line[] = [];
    head?: Line;
    byId = new Map<number, Line>();
    notes: Record<string, string> = {};
    private secret = "s";
    get label(): string { return this.secret; }
  }
  @Component export class Model { constructor(readonly cart: TypeDescriptor<Cart>) {} }`);
const type = context.beans.model.cart;
const wrap = (options) => new BeanWrapper(type.create(), type, { autoGrowNestedPaths: true, ...options });

test("it converts values and keys, and grows types that contain themselves", () => {
  const cart = wrap();
  cart.setPropertyValues({
    size: "3",
    "head.next.qty": "4",
    "byId[7].qty": "5",
    lines: [{ qty: "1", extra: 1 }],
  });
  const { size, head, byId, lines } = cart.getWrappedInstance();
  assert.deepEqual([size, head, byId.get(7), lines], [3, { next: { qty: 4 } }, { qty: 5 }, [{ qty: 1 }]]);
  assert.equal(cart.getPropertyType("lines[0].qty").kind, "number");
});

test("a refused write changes nothing", () => {
  const cart = wrap();
  for (const [path, code] of [
    ["secret", "unknownProperty"],
    ["constructor.prototype.x", "unknownProperty"],
    ["id", "notWritable"],
    ["label", "notWritable"],
    ["total.cents", "nullInPath"],
    ["lines[3].qty", "typeMismatch"],
    ["lines[257].qty", "indexOutOfBounds"],
    ["lines[0", "invalidPath"],
    [`head${".next".repeat(100)}`, "tooDeep"],
  ])
    assert.throws(() => cart.setPropertyValue(path, "x"), { code });
  assert.ok(cart.isWritableProperty("head.qty") && cart.isReadableProperty("label"));
  assert.ok(!cart.isWritableProperty("label") && !cart.isReadableProperty("secret"));
  assert.deepEqual(cart.getWrappedInstance(), type.create());
});

test("limits can be changed, loops end, and a key is only a key", () => {
  wrap().setPropertyValue("lines[256].qty", 1);
  const cart = wrap({ autoGrowCollectionLimit: 300 });
  cart.setPropertyValues({ "lines[300].qty": 1, "notes[__proto__]": "x" });
  assert.equal(cart.getWrappedInstance().lines.length, 301);
  assert.deepEqual(Object.entries(cart.getPropertyValue("notes")), [["__proto__", "x"]]);
  const loop = { qty: 1 };
  assert.throws(() => cart.setPropertyValue("head", Object.assign(loop, { next: loop })), {
    code: "tooDeep",
  });
});

test("a batch sets what it can, and listeners hear and veto", () => {
  const cart = wrap();
  const heard = [];
  cart.addPropertyChangeListener(({ propertyName, oldValue, newValue }) =>
    heard.push([propertyName, oldValue, newValue]),
  );
  const allow = cart.addVetoableChangeListener(() => false, "lines[1]");
  assert.throws(
    () =>
      cart.setPropertyValues(
        { "lines['01'].qty": 1, lines: [], nope: 1, size: "2" },
        { ignoreUnknown: true },
      ),
    ({ errors }) => errors.map(({ code }) => code).join() === "vetoed,vetoed",
  );
  allow();
  cart.setPropertyValues(
    new Map([
      ["size", 2],
      ["lines[1].qty", 9],
    ]),
  );
  assert.deepEqual(heard, [
    ["size", 0, 2],
    ["lines[1].qty", undefined, 9],
  ]);
});

test("a printed path parses back", () => {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  for (let round = 0; round < 2000; round++) {
    const name = Array.from({ length: random(5) }, () => "a.[]' "[random(6)]).join("");
    const steps = [
      { kind: "property", name: "p" },
      { kind: "key", name },
      { kind: "property", name: "q" },
    ];
    assert.deepEqual(parsePath(printPath(steps)), steps);
  }
});

test.run();
