import assert from "node:assert/strict";
import { test } from "uvu";
import { DefaultConversionService } from "prewire/conversion";

const service = new DefaultConversionService();
const convert = (value, type) => service.convert(value, type);

function randomFrom(seed) {
  return (below) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * below);
}

test("text converts strictly, and a refusal leaves the value out", () => {
  for (const [text, type, expected] of [
    ["false", Boolean, false],
    ["", Number, null],
    [" a ", "trimmed", "a"],
    ["10MB", "dataSize", 10 * 1024 ** 2],
    ["PT-0.5S", "duration", -500],
    ["2030-01-31T09:30+01:00", Date, new Date("2030-01-31T08:30Z")],
    ["a=1\r\n# no\nb : x\\\n  y\n__proto__=\\u00e9", "properties", { a: "1", b: "xy", ["__proto__"]: "é" }],
    ["^a+$", RegExp, /^a+$/],
    ["é", Uint8Array, Uint8Array.of(0xc3, 0xa9)],
  ])
    assert.deepEqual(convert(text, type), expected);
  assert.equal(convert("de_CH", Intl.Locale).region, "CH");
  for (const [text, type] of [
    ["12x", Number],
    ["1 2", "integer"],
    ["9007199254740993", Number],
    ["1e999", Number],
    ["2030-02-30", Date],
    ["2030-02-03T10:00", Date],
    ["30m1h", "duration"],
    ["99999999TB", "dataSize"],
    ["hunter2", URL],
    ["(hunter2", RegExp],
    ["9".repeat(10_001), BigInt],
  ])
    assert.throws(
      () => convert(text, type),
      (error) => error.name === "ConversionFailedError" && !error.message.includes(text),
    );
  assert.throws(() => convert(true, Number), { name: "ConverterNotFoundError" });
  assert.throws(() => convert("1", "int"), /No type is named "int"/);
});

test("what was printed converts back", () => {
  const random = randomFrom(7);
  for (let round = 0; round < 500; round++) {
    const whole = (random(2 ** 26) - 2 ** 25) * random(2 ** 26) + 0;
    for (const [value, type] of [
      [whole, "integer"],
      [whole / 7, Number],
      [BigInt(whole) ** 3n, BigInt],
      [new Date(whole), Date],
    ])
      assert.deepEqual(convert(convert(value, String), type), value);
  }
});

test("both spellings of a duration give the sum of its parts", () => {
  const random = randomFrom(11);
  for (let round = 0; round < 500; round++) {
    const [d, h, m, s, ms] = [400, 99, 99, 99, 1000].map(random);
    const sum = (((d * 24 + h) * 60 + m) * 60 + s) * 1000 + ms;
    assert.equal(convert(`${d}d ${h}h${m}m ${s}s${ms}ms`, "duration"), sum);
    assert.equal(convert(`P${d}DT${h}H${m}M${s}.${String(ms).padStart(3, "0")}S`, "duration"), sum);
  }
});

test("the latest converter wins, until it is removed", () => {
  const own = new DefaultConversionService();
  own.addConverter(String, Number, () => 1);
  own.addConverter(String, Number, () => 2);
  assert.equal(own.convert("7", Number), 2);
  assert.equal(own.convert("7", "integer"), 7);
  own.removeConvertible(String, Number);
  assert.equal(own.convert("7", Number), 7);
});

test.run();
