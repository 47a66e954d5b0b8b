import { FORMAT_VERSION, type StoredClass } from "../../model/library-index.js";
import type { Problem } from "../../model/problem.js";
import { INDEX_FILE } from "../../support/paths.js";
import { quote } from "../../support/words.js";
import { LIBRARY_CODES } from "./codes.js";

/** A problem that has yet to be given the user's line. */
export type Fault = Omit<Problem, "place">;

export const rebuildFix = (name: string): string =>
  `Build ${quote(name)} again with Prewire, and ship its ${INDEX_FILE} and its declarations from that one build.`;

const MAX_NESTING = 200;

type Check = (value: unknown, depth: number) => boolean;
const isText: Check = (value) => typeof value === "string";
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const listOf =
  (check: Check): Check =>
  (value, depth) =>
    Array.isArray(value) && value.every((item) => check(item, depth + 1));
const shape =
  (required: Record<string, Check>, optional: Record<string, Check> = {}): Check =>
  (value, depth) =>
    isRecord(value) &&
    Object.entries(required).every(([key, check]) => check(value[key], depth)) &&
    Object.entries(optional).every(([key, check]) => value[key] === undefined || check(value[key], depth));

const isConstant: Check = (value, depth) =>
  depth < MAX_NESTING &&
  (isRecord(value)
    ? (CONSTANTS.get(value["kind"])?.(value, depth) ?? false)
    : !Array.isArray(value) || areConstants(value, depth));
const areConstants = listOf(isConstant);
const CONSTANTS = new Map<unknown, Check>([
  ["undefined", shape({})],
  ["number", shape({ text: isText })],
  ["regexp", shape({ source: isText, flags: isText })],
  ["decorator", shape({ name: isText, args: areConstants })],
  [
    "object",
    shape({ fields: (value, depth) => isRecord(value) && areConstants(Object.values(value), depth) }),
  ],
  ["class", shape({ name: isText }, { file: isText, from: shape({ module: isText, path: listOf(isText) }) })],
]);
const annotations = listOf(shape({ name: isText }, { args: areConstants }));
const parameters = listOf(shape({ name: isText }, { annotations }));
const calls = listOf(shape({ method: isText }));
const members = listOf(shape({ name: isText }, { annotations, parameters, calls, signature: isText }));
const areClasses = listOf(shape({ name: isText, file: isText }, { annotations, parameters, members }));

/** The classes of a package's index, or why it cannot be used. */
export function readIndex(name: string, text: string | undefined): readonly StoredClass[] | Fault {
  const subject = `The ${INDEX_FILE} of package ${quote(name)}`;
  const unreadable = (reason: string, fix = rebuildFix(name)): Fault => ({
    code: LIBRARY_CODES.unreadableIndex,
    problem: `${subject} ${reason}.`,
    fix,
  });
  if (text === undefined) {
    return {
      code: LIBRARY_CODES.missingIndex,
      problem: `Package ${quote(name)} has no ${INDEX_FILE}, so its beans are not known.`,
      fix: `Build it with Prewire, from a tsconfig in its root folder, and list ${INDEX_FILE} in the "files" of its package.json.`,
    };
  }
  let index: unknown;
  try {
    index = JSON.parse(text);
  } catch {
    return unreadable("is not valid JSON");
  }
  const { formatVersion, classes, applications } = isRecord(index) ? index : ({} as Record<string, unknown>);
  if (typeof formatVersion !== "number") return unreadable("has no formatVersion");
  if (formatVersion > FORMAT_VERSION) {
    return {
      code: LIBRARY_CODES.newerIndex,
      problem: `${subject} has format ${formatVersion}, and this Prewire reads up to format ${FORMAT_VERSION}.`,
      fix: `Upgrade prewire, or install an older version of ${quote(name)}.`,
    };
  }
  if (classes === undefined && Array.isArray(applications) && applications.length > 0)
    return unreadable(
      "is that of an application",
      "Move the shared beans to a package with no @Application.",
    );
  return areClasses(classes, 0)
    ? (classes as StoredClass[])
    : unreadable("does not list its classes as Prewire writes them");
}
