import { call, member, type Code } from "../../model/code.js";
import { quote } from "../../support/words.js";
import { Fault } from "./codes.js";
import { coerce, operand } from "./coerce.js";
import { helper, unknownName, type Context } from "./scope.js";
import type { NodeOf } from "./syntax.js";
import {
  BOOLEAN,
  describe,
  listOf,
  nullable,
  NUMBER,
  STRING,
  tight,
  UNKNOWN,
  type Signature,
  type Type,
  type Typed,
} from "./types.js";

interface Method extends Signature {
  write(self: Code, args: Code[]): Code;
}
type Methods = Readonly<Record<string, Method>>;

const native = (name: string, parameters: Type[], result: Type, required = parameters.length): Method => ({
  parameters,
  required,
  result,
  write: (self, args) => call(member(self, name), ...args),
});
const helped = (name: string, parameters: Type[], result: Type, required = parameters.length): Method => ({
  parameters,
  required,
  result,
  write: (self, args) => helper(name, self, ...args),
});
const natives = (names: string, parameters: Type[], result: Type, required?: number): Methods =>
  Object.fromEntries(names.split(" ").map((name) => [name, native(name, parameters, result, required)]));

const OF_ALL: Methods = {
  toString: helped("toText", [], STRING),
  equals: helped("equal", [UNKNOWN], BOOLEAN),
};
const OF_SIZED: Methods = { size: helped("size", [], NUMBER), isEmpty: helped("isEmpty", [], BOOLEAN) };
const OF_LISTS: Methods = {
  ...OF_SIZED,
  contains: helped("contains", [UNKNOWN], BOOLEAN),
  includes: helped("contains", [UNKNOWN], BOOLEAN),
  indexOf: helped("indexOf", [UNKNOWN, NUMBER], NUMBER, 1),
};
const OF_MAPS: Methods = { ...OF_SIZED, containsKey: helped("containsKey", [UNKNOWN], BOOLEAN) };
const OF_TEXT: Methods = {
  ...natives("toUpperCase toLowerCase trim trimStart trimEnd", [], STRING),
  ...natives("startsWith endsWith includes", [STRING, NUMBER], BOOLEAN, 1),
  ...natives("indexOf lastIndexOf", [STRING, NUMBER], NUMBER, 1),
  ...natives("padStart padEnd", [NUMBER, STRING], STRING, 1),
  slice: native("slice", [NUMBER, NUMBER], STRING, 1),
  concat: native("concat", [STRING], STRING),
  strip: native("trim", [], STRING),
  contains: native("includes", [STRING], BOOLEAN),
  length: { ...native("length", [], NUMBER), write: (self) => member(self, "length") },
  isEmpty: helped("isEmpty", [], BOOLEAN),
  isBlank: helped("isBlank", [], BOOLEAN),
  charAt: helped("at", [NUMBER], STRING),
  repeat: helped("repeat", [NUMBER], STRING),
  substring: helped("substring", [NUMBER, NUMBER], STRING, 1),
  replace: helped("replace", [STRING, STRING], STRING),
  replaceAll: helped("replaceAll", [STRING, STRING], STRING),
  split: helped("split", [STRING], listOf(STRING)),
  matches: helped("matches", [STRING], BOOLEAN),
  equalsIgnoreCase: helped("equalsIgnoreCase", [STRING], BOOLEAN),
};
const OF_MATH: Methods = {
  ...natives(
    "abs acos asin atan cbrt ceil cos cosh exp expm1 floor log log10 log1p log2 round sign sin sinh sqrt tan tanh trunc",
    [NUMBER],
    NUMBER,
  ),
  ...natives("atan2 pow hypot", [NUMBER, NUMBER], NUMBER),
  max: { ...native("max", [NUMBER], NUMBER), rest: NUMBER },
  min: { ...native("min", [NUMBER], NUMBER), rest: NUMBER },
  signum: native("sign", [NUMBER], NUMBER),
  random: native("random", [], NUMBER),
};
const OF_ENVIRONMENT: Methods = {
  getProperty: {
    ...native("getProperty", [STRING, STRING], nullable(STRING), 1),
    write(self, [key, otherwise]) {
      const value = call(member(self, "getProperty"), key!);
      return otherwise ? ["(", value, " ?? (", otherwise, "))"] : value;
    },
  },
  containsProperty: native("containsProperty", [STRING], BOOLEAN),
  getActiveProfiles: native("getActiveProfiles", [], listOf(STRING)),
  matchesProfiles: { ...native("matchesProfiles", [STRING], BOOLEAN), rest: STRING },
};

const BY_KIND: Partial<Record<Type["kind"], Methods>> = {
  string: OF_TEXT,
  number: { toFixed: native("toFixed", [NUMBER], STRING) },
  list: { ...OF_LISTS, join: native("join", [STRING], STRING, 0) },
  set: OF_LISTS,
  map: OF_MAPS,
  record: OF_MAPS,
  struct: OF_MAPS,
  math: OF_MATH,
  properties: OF_ENVIRONMENT,
  any: { ...OF_TEXT, ...OF_LISTS, ...OF_MAPS },
};

/** A call of a method that the type declares, or of one of Java's that we provide. */
export function callMethod(context: Context, target: Typed, node: NodeOf<"call">): Typed {
  const { type } = target;
  const { name, args } = node;
  const members = type.kind === "object" ? context.scope.members(type.ref) : undefined;
  const provided = new Map(Object.entries({ ...OF_ALL, ...BY_KIND[type.kind] }));
  const declared = members?.read.find((one) => one.name === name)?.signatures ?? [];
  const methods: Method[] = declared.map((signature) => ({ ...native(name, [], UNKNOWN), ...signature }));
  if (methods.length === 0 && provided.has(name)) methods.push(provided.get(name)!);
  if (methods.length === 0)
    throw unknownName(node, `${describe(type)} has no method ${quote(name)}.`, name, [
      ...(members?.names ?? []),
      ...provided.keys(),
    ]);

  const needsText = type.kind === "any" && Object.hasOwn(OF_TEXT, name) && methods[0] === OF_TEXT[name];
  const receiver = needsText ? coerce(context, target, STRING, node.target ?? node) : target;
  // `1.toFixed()` is no JavaScript.
  const self = tight(
    type.kind === "number" && node.target?.kind === "literal" ? { ...target, isLoose: true } : receiver,
  );
  let fault = new Fault(
    "wrongType",
    node,
    `${name}() does not take ${args.length} argument${args.length === 1 ? "" : "s"}.`,
    "Pass what it declares.",
  );
  for (const method of methods) {
    if (args.length < method.required || (args.length > method.parameters.length && !method.rest)) continue;
    try {
      const values = args.map(
        (arg, index) => operand(context, arg, method.parameters[index] ?? method.rest!).code,
      );
      return { code: method.write(self, values), type: method.result };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      fault = error;
    }
  }
  throw fault;
}
