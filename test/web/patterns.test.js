import assert from "node:assert/strict";
import { test } from "uvu";
import { bySpecificity, matchPattern, parsePattern } from "../../dist/runtime/web/pattern.js";

const match = (pattern, path) => {
  const variables = matchPattern(parsePattern(pattern), path.split("/").slice(1));
  return variables && { ...variables };
};

test("patterns match as Spring's do", () => {
  assert.deepEqual(match("/{name}.{type}", "/a.b.c"), { name: "a.b", type: "c" });
  assert.deepEqual(match("/{zip:(\\d){5}}-{rest}", "/12345-x"), { zip: "12345", rest: "x" });
  assert.deepEqual(match("/files/{*path}", "/files"), { path: "" });
  for (const path of ["/a/", "/a/1/", "/A/1", "/a"]) assert.equal(match("/a/{id}", path), undefined, path);
});

test("the most specific comes first", () => {
  const sorted = ["/a/b", "/a/{id:\\d+}", "/a/{id}", "/{x}/{y}", "/a/*", "/a/**", "/**"];
  const order = (left, right) => bySpecificity(parsePattern(left), parsePattern(right));
  assert.deepEqual(sorted.toReversed().sort(order), sorted);
});

test("random text is refused, or gives a pattern that matches its own filling", () => {
  let seed = 7;
  const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const pieces = ["/", "/", "a", ".", "(", "\\", "{", "}", "*", "{x}", "{y}", "+"];
  let accepted = 0;
  for (let round = 0; round < 2000; round++) {
    const pattern = `/${Array.from({ length: 5 }, () => pick(pieces)).join("")}`;
    try {
      parsePattern(pattern);
    } catch (error) {
      assert.ok(error instanceof SyntaxError, pattern);
      continue;
    }
    accepted++;
    assert.ok(match(pattern, pattern.replace(/\{\*?\w+\}|\*/g, "v")), pattern);
  }
  assert.ok(accepted > 200);
});

test.run();
