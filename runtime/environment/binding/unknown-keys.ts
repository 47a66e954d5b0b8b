import { leavesOf, looseName, type KeyNode } from "./tree.js";
import { originOf, variableOf } from "../sources.js";

const MAX_LISTED = 50;
const MAX_COMPARED = 2000;

function distance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let i = 0; i < left.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < right.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (left[i] === right[j] ? 0 : 1)));
    row = next;
  }
  return row[right.length]!;
}

const comparable = (key: string): string => looseName(key.slice(0, 200)).replace(/[.[\]]/g, "");

function nearest(key: string, known: ReadonlySet<string>): string | undefined {
  let best: [key: string, edits: number] | undefined;
  for (const candidate of [...known].slice(0, MAX_COMPARED)) {
    const edits = distance(comparable(key), comparable(candidate));
    if (!best || edits < best[1]) best = [candidate, edits];
  }
  return best?.[0];
}

/** A sentence for each key below these nodes that neither a binding nor a placeholder has asked for. */
export function unknownKeys(
  nodes: Iterable<KeyNode>,
  known: ReadonlySet<string>,
  asked: ReadonlySet<string>,
): string[] {
  const variables = new Set([...asked].map(variableOf));
  const unknown = [...new Set([...nodes].flatMap((node) => leavesOf(node).map(([, leaf]) => leaf)))].filter(
    ({ isUsed, key }) =>
      !isUsed &&
      !key!.startsWith("prewire.") &&
      !variables.has(key!) &&
      !asked.has(key!) &&
      !asked.has(key!.replace(/\[\d+]$/, "")),
  );
  const sentences = unknown.slice(0, MAX_LISTED).map(({ source, key = "" }) => {
    const near = nearest(key, known);
    return `${originOf({ source, key, wanted: key, text: "" })} is not known${near ? `. The nearest known key is ${near}` : ""}`;
  });
  return unknown.length > MAX_LISTED
    ? [...sentences, `${unknown.length - MAX_LISTED} more keys are not known`]
    : sentences;
}
