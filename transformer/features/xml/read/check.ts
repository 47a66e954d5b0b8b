import type { Report } from "../../../model/problem.js";
import { didYouMean } from "../../../support/spelling.js";
import { enumerate, quote } from "../../../support/words.js";
import { READ_CODES } from "./codes.js";
import { partsOf, wordOf, type Element } from "./element.js";
import { FORMS, type Form } from "./vocabulary.js";

const SCHEMA_HINTS = /^xsi:(schemaLocation|noNamespaceSchemaLocation)$/;

/** Attributes whose value may be the empty string. */
const MAY_BE_BLANK = new Set(["key", "value"]);

/**
 * Reports all in and below `element` that the vocabulary lacks, and removes it, so that later stages
 * meet only what they know. Returns whether the element itself is usable.
 */
export function checkElement(element: Element, report: Report): boolean {
  const { name, place } = element;
  const form = FORMS.get(name);
  if (!form) return false;
  const areAllKnown = checkAttributes(element, form, report);
  const [stray] = form.hasText ? [] : partsOf(element.content, /\S+/g);
  if (stray) {
    report({
      code: READ_CODES.wrongForm,
      place: element.children.length === 0 ? stray.place : place,
      problem: `<${name}> holds text, which has no meaning there.`,
      fix: form.children.includes("value")
        ? "Put the text in a <value>."
        : "Remove it, or make it a comment.",
    });
  }
  const count = element.children.length;
  const usable = element.children.filter((child) => {
    if (form.children.includes(child.name)) return checkElement(child, report);
    report({
      code: READ_CODES.unsupported,
      place: child.place,
      problem: `The element <${child.name}> is not supported in <${name}>.${didYouMean(child.name, form.children)}`,
      fix: form.hasText
        ? "Write text here, with markup in CDATA."
        : supported(nearby(child.name, form.children)),
    });
    return false;
  });
  element.children = usable.filter((child) => child.name !== "description");
  const missing = form.required.filter((attribute) =>
    MAY_BE_BLANK.has(attribute) ? !element.attributes.has(attribute) : !wordOf(element, attribute),
  );
  if (missing.length > 0 && areAllKnown) {
    const problem = `<${name}> lacks the attribute ${enumerate(missing)}.`;
    report({ code: READ_CODES.wrongForm, place, problem, fix: "Add it." });
  }
  // A bean stays, or each reference to it would be a second error.
  const isSound = areAllKnown && !stray && usable.length === count;
  return (
    missing.length === 0 && (isSound || name === "bean" || name === "beans" || element.attributes.has("id"))
  );
}

function checkAttributes(element: Element, form: Form, report: Report): boolean {
  const { name, attributes } = element;
  let areAllKnown = true;
  for (const [key, { text, place, namePlace }] of attributes) {
    if (name === "bean" && /^[pc]:/.test(key)) continue;
    const choices = form.choices.get(key);
    if (form.attributes.includes(key) && (!choices || choices.includes(text.trim()))) continue;
    attributes.delete(key);
    if (SCHEMA_HINTS.test(key)) continue;
    areAllKnown = false;
    report(
      choices
        ? {
            code: READ_CODES.wrongForm,
            place,
            problem: `${key} of <${name}> cannot be ${quote(text)}.${didYouMean(text, choices)}`,
            fix: `Write ${enumerate(choices, "or")}.`,
          }
        : {
            code: READ_CODES.unsupported,
            place: namePlace,
            problem: `The attribute ${key} is not supported on <${name}>.${didYouMean(key, form.attributes)}`,
            fix: supported(form.attributes),
          },
    );
  }
  return areAllKnown;
}

/** Those of the same namespace, if there are any. */
function nearby(name: string, known: readonly string[]): readonly string[] {
  const prefixOf = (word: string): string => word.slice(0, word.indexOf(":") + 1);
  const kin = known.filter((other) => prefixOf(other) === prefixOf(name));
  return kin.length > 0 ? kin : known;
}

const supported = (names: readonly string[]): string =>
  names.length === 0 ? "Remove it." : `Remove it, or use one of ${names.join(", ")}.`;
