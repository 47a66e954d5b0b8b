import assert from "node:assert/strict";
import { test } from "uvu";
import { Fault } from "../../dist/transformer/features/expressions/codes.js";
import { parseExpression, parseTemplate } from "../../dist/transformer/features/expressions/parser.js";

let seed = 7;
const below = (limit) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit);
const pick = (items) => items[below(items.length)];

const RANKS = { or: 1, and: 2, "==": 3, "<": 3, "+": 4, "-": 4, "*": 5, "%": 5, "^": 6 };
const tree = (depth) =>
  depth === 0 || below(4) === 0
    ? pick([0, 12, 2.5, true, null, "", "it's", "}"])
    : [pick(Object.keys(RANKS)), tree(depth - 1), tree(depth - 1)];

/** With only the brackets that precedence needs. */
function print(node, lowest = 0) {
  if (!Array.isArray(node))
    return typeof node === "string" ? `'${node.replaceAll("'", "''")}'` : String(node);
  const [operator, left, right] = node;
  const rank = RANKS[operator];
  const text = `${print(left, rank % 3 === 0 ? rank + 1 : rank)} ${operator} ${print(right, rank + 1)}`;
  return rank < lowest ? `(${text})` : text;
}
const shape = (node) =>
  node.kind === "binary" ? [node.operator, shape(node.left), shape(node.right)] : node.value;

test("a printed tree parses to itself", () => {
  for (let round = 0; round < 500; round++) {
    const expected = tree(5);
    assert.deepEqual(shape(parseTemplate(`#{${print(expected)}}`)), expected);
  }
});

test("any text parses, or is refused at a place inside it", () => {
  const pieces = "#{ ${ } { ( ) [ ] ?[ ![ . ?. ?: ? : , ' a 1 + - @ # T new & é".split(" ");
  for (let round = 0; round < 3000; round++) {
    const text = `#{${Array.from({ length: below(9) }, () => pick(pieces)).join("")}}`;
    try {
      assert.ok(parseTemplate(text).end <= text.length);
    } catch (error) {
      assert.ok(error instanceof Fault && error.span.end <= text.length, text);
    }
  }
});

test("length and nesting have limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
  assert.equal(parseExpression(nested(100)).value, 1);
  for (const text of [nested(101), `${"!".repeat(5000)}true`, "1".repeat(10_001)])
    assert.throws(() => parseExpression(text), { kind: "tooLarge" });
});

test.run();
