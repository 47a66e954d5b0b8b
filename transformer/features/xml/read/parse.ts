import { createRequire } from "node:module";
import type * as Saxes from "saxes";
import type { Place } from "../../../model/problem.js";
import { MAX_DEPTH, READ_CODES } from "./codes.js";
import { FileFault, type Attribute, type Element } from "./element.js";
import { declaredEntities, defineEntities } from "./entities.js";

const SPRING = /^https?:\/\/www\.springframework\.org\/schema\/([\w-]+)\/?$/;
const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

/** The root element of `source`. Throws a `FileFault` at the first fault. */
export function parseXml(source: string, file: string): Element {
  // Loaded here, so that a project without XML does not pay for it.
  const { SaxesParser } = createRequire(import.meta.url)("saxes") as typeof Saxes;
  // Prefixes are resolved below, because a file may use the usual ones without declaring them.
  const parser = new SaxesParser({ xmlns: false, position: true });
  // The declaration must come first, but people leave blank lines above it.
  const skipped = source.length - source.trimStart().length;
  const position = (): number => skipped + parser.position;
  const span = (start: number, end: number): Place => ({ file, start, length: end - start });
  const here = (): Place => span(Math.max(0, position() - 1), position());

  const open: { element: Element; prefixes: Map<string, string> }[] = [];
  let written: [name: string, attribute: Attribute][] = [];
  let root: Element | undefined;
  let closed: Element | undefined;
  let prologEnd = 0;

  const usualName = (name: string, isElement: boolean): string => {
    const colon = name.indexOf(":");
    if (colon < 0 && !isElement) return name;
    const prefix = name.slice(0, Math.max(0, colon));
    const local = name.slice(colon + 1);
    let uri: string | undefined;
    for (const { prefixes } of open) uri = prefixes.get(prefix) ?? uri;
    if (!uri) return name;
    const usual = uri === SCHEMA_INSTANCE ? "xsi" : SPRING.exec(uri)?.[1];
    return usual === undefined ? `{${uri}}${local}` : usual === "beans" ? local : `${usual}:${local}`;
  };

  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, "").replace(/\.$/, "");
    const unclosed = cause === "unexpected close tag" && closed ? `, while <${closed.name}> is open` : "";
    const fix = "Correct the markup at or before this place. In text, write & as &amp; and < as &lt;.";
    throw new FileFault(
      READ_CODES.malformed,
      here(),
      `The XML is not well-formed: ${cause}${unclosed}.`,
      fix,
    );
  });
  parser.on("comment", () => (prologEnd = position()));
  parser.on("doctype", () => {
    const start = source.indexOf("<!DOCTYPE", prologEnd);
    // A comment inside the DOCTYPE is not reported, so `prologEnd` is never past its start.
    defineEntities(parser.ENTITIES, declaredEntities(span(start, position()), source), here);
  });
  parser.on("attribute", ({ name, value }) => {
    const end = position() - 1;
    const quote = source.lastIndexOf(source.charAt(end), end - 1);
    const start = source.lastIndexOf(name, quote);
    const namePlace = span(start, start + name.length);
    written.push([name, { text: value, place: span(quote + 1, end), namePlace }]);
  });
  parser.on("opentag", (tag) => {
    const start = source.lastIndexOf("<", position() - 1);
    const place = span(start, start + tag.name.length + 1);
    if (open.length >= MAX_DEPTH) {
      const problem = `Elements are nested more than ${MAX_DEPTH} deep.`;
      throw new FileFault(READ_CODES.pastLimit, place, problem, "Give inner beans names, and refer to them.");
    }
    const content = { text: "", place: span(position(), position()) };
    const element = { name: "", place, attributes: new Map<string, Attribute>(), children: [], content };
    const prefixes = new Map<string, string>();
    open.at(-1)?.element.children.push(element);
    open.push({ element, prefixes });
    root ??= element;
    const isDeclaration = (name: string): boolean => name === "xmlns" || name.startsWith("xmlns:");
    for (const [name, { text }] of written) if (isDeclaration(name)) prefixes.set(name.slice(6), text.trim());
    element.name = usualName(tag.name, true);
    for (const [name, attribute] of written) {
      if (isDeclaration(name)) continue;
      const usual = usualName(name, false);
      if (element.attributes.has(usual)) {
        const problem = `The attribute ${usual} is given twice.`;
        throw new FileFault(READ_CODES.malformed, attribute.namePlace, problem, "Remove one.");
      }
      element.attributes.set(usual, attribute);
    }
    written = [];
  });
  const addText = (text: string): void => {
    const element = open.at(-1)?.element;
    if (element) element.content = { ...element.content, text: element.content.text + text };
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", ({ isSelfClosing }) => {
    closed = open.pop()?.element;
    if (!closed || isSelfClosing) return;
    const { text, place } = closed.content;
    closed.content = { text, place: span(place.start, source.lastIndexOf("<", position() - 1)) };
  });
  parser.write(source.slice(skipped)).close();
  // The parser has refused a document without a root.
  return root as Element;
}
