import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "uvu";
import { evaluateProfiles, foldProfiles } from "../../dist/runtime/conditions/profile-expression.js";
import { all, any, atom, isSatisfiable, not } from "../../dist/transformer/support/formulas.js";

const NAMES = ["a", "b", "c", "d"];
const CHOICES = Array.from({ length: 16 }, (_, bits) => (name) => Boolean(bits & (1 << NAMES.indexOf(name))));

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...NAMES).map((name) => ({ text: name, holds: (isActive) => isActive(name) })),
    tie("tree").map(({ text, holds }) => ({ text: `!${text}`, holds: (isActive) => !holds(isActive) })),
    fc
      .tuple(fc.constantFrom("&", "&", "|"), fc.array(tie("tree"), { minLength: 2, maxLength: 4 }))
      .map(([operator, parts]) => ({
        text: `(${parts.map(({ text }) => text).join(` ${operator} `)})`,
        holds: (isActive) => parts[operator === "&" ? "every" : "some"](({ holds }) => holds(isActive)),
      })),
  ),
}));

test("parsing and solving agree with a truth table", () => {
  const algebra = { profile: (key) => atom({ key }), not, all, any };
  const property = fc.property(tree, ({ text, holds }) => {
    assert.deepEqual(
      CHOICES.map((choice) => evaluateProfiles(text, choice)),
      CHOICES.map(holds),
    );
    assert.equal(isSatisfiable(foldProfiles(text, algebra)), CHOICES.some(holds));
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test("malformed expressions name their fault", () => {
  const cases = {
    "": /missing/,
    "a &": /missing/,
    "(a": /not closed/,
    "a b": /"b"/,
    "a,b": /comma/,
    "a & b | c": /brackets/,
    ["(".repeat(200)]: /100 deep/,
  };
  for (const [text, cause] of Object.entries(cases))
    assert.throws(() => evaluateProfiles(text, () => true), cause);
});

test.run();
