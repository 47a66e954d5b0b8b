import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "uvu";
import { FormatError } from "../../dist/runtime/environment/document.js";
import { dotenvFormat } from "../../dist/runtime/environment/dotenv/wiring.js";
import { jsonFormat } from "../../dist/runtime/environment/json/wiring.js";
import { propertiesFormat } from "../../dist/runtime/environment/properties/wiring.js";
import { yamlFormat } from "../../dist/runtime/environment/yaml/wiring.js";

const flat = (format, text) =>
  Object.fromEntries(
    format.parse(text).flatMap((entries) => [...entries].map(([key, entry]) => [key, entry.text])),
  );

test("YAML keeps text, and follows aliases and merges", () => {
  assert.deepEqual(flat(yamlFormat, "a: &a { x: 1.10, y: no }\nb: { <<: *a, y: ~ }\nc:\nd: []"), {
    ...{ "a.x": "1.10", "a.y": "no", "b.x": "1.10", "b.y": "~", c: "", d: "" },
  });
  assert.throws(() => flat(yamlFormat, "a: 1\na: 2"), { line: 2 });
});

test("JSON keeps digits, and null is absent", () => {
  assert.deepEqual(flat(jsonFormat, '{"id":12345678901234567890,"no":null}'), { id: "12345678901234567890" });
});

test(".env quotes and comments", () => {
  assert.deepEqual(flat(dotenvFormat, "A=a#b # note\nB=\"x\\ny\nz\"\nC='\\n'\nD="), {
    A: "a#b",
    B: "x\ny\nz",
    C: "\\n",
    D: "",
  });
  assert.throws(() => flat(dotenvFormat, 'A=1\nB="open'), { line: 2 });
});

test("deep nesting and multiplying aliases are refused", () => {
  const nested = (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`;
  for (const format of [yamlFormat, jsonFormat]) {
    assert.equal(Object.keys(flat(format, nested(100))).length, 1);
    for (const depth of [101, 100_000])
      assert.throws(() => flat(format, nested(depth)), /more than 100 deep/);
  }
  const levels = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}, *k${n}]`);
  assert.throws(() => flat(yamlFormat, ["k0: &k0 x", ...levels].join("\n")), /more than 1 MB/);
  assert.throws(() => flat(yamlFormat, "a: &a [*a]"), /more than 100 deep/);
});

test("JSON and YAML agree on any strings", () => {
  const records = fc.dictionary(fc.stringMatching(/^[a-z]{1,6}$/), fc.string(), { noNullPrototype: true });
  const agree = (record) => {
    for (const format of [yamlFormat, jsonFormat])
      assert.deepEqual(flat(format, JSON.stringify(record)), record);
  };
  fc.assert(fc.property(records, agree), { seed: 4 });
});

test("any text is read, or refused with a line", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."a1 \n:=-{}[],\"'\\#&*<?u") });
  const survives = (text) => {
    for (const format of [yamlFormat, jsonFormat, dotenvFormat, propertiesFormat]) {
      try {
        format.parse(text);
      } catch (error) {
        assert.ok(error instanceof FormatError && error.line >= 1, error);
      }
    }
  };
  fc.assert(fc.property(texts, survives), { seed: 4, numRuns: 500 });
});

test.run();
