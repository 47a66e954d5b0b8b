import type ts from "typescript";
import { present } from "../../../model/data-type.js";
import type { ParameterFacts } from "../../../model/facts.js";
import type { Problem } from "../../../model/problem.js";
import { typeKey, typeName, unaliased, withoutNullish } from "../../../model/type-ref.js";
import type { Ancestor } from "../../../scan/hierarchy.js";
import { readParameters } from "../../../scan/parameters.js";
import { NO_BINDINGS } from "../../../scan/type-reader.js";
import { nearWords } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Argument, Definition, XmlValue } from "../definitions.js";
import type { Value } from "./checked.js";
import { BEAN_CODES } from "./codes.js";
import { refOf, type Context, type Slot } from "./context.js";
import { checkValue, isPlausible, simpleKind } from "./values.js";

/** A constructor or a factory method. */
export interface Callee {
  readonly label: string;
  readonly signatures: readonly ts.Signature[];
  readonly ancestors: readonly Ancestor[];
  /** Parameters without an argument are injected. */
  readonly isAutowired: boolean;
}

interface Parameter {
  readonly facts: ParameterFacts;
  readonly slot: Slot;
  /** For a rest parameter: the whole array. */
  readonly whole?: Slot;
}

interface Attempt {
  readonly signature: ts.Signature;
  readonly args: readonly Value[];
  readonly problems: readonly Problem[];
  /** 0 fits, 1 has a wrong value, 2 has the wrong number or names. */
  readonly grade: number;
  /** How many beans fit their parameters by shape alone. */
  readonly lookalikes: number;
}

/** A parameter of one of these types asks for its own value. */
const SELF_DESCRIBING = /^prewire#(?:Value|Qualified|Provider)</;

/** Chooses the signature that the arguments fit, and reports the faults of the nearest if there is none. */
export function checkCall(
  context: Context,
  definition: Definition,
  callee: Callee,
): Pick<Attempt, "signature" | "args"> {
  const count = (attempt: Attempt, test: (value: Value) => boolean): number =>
    attempt.args.filter(test).length;
  const isConverted = (value: Value): boolean =>
    value.kind === "text" && present(value.target).kind !== "string";
  const isInjected = ({ kind }: Value): boolean => kind === "autowired";
  const [best] = callee.signatures
    .flatMap((signature) => {
      const inOrder = attempt(context, definition, callee, signature, false);
      // As in Spring, arguments that say nothing of their place may also be told apart by type.
      if (inOrder.grade === 0 && inOrder.lookalikes === 0) return [inOrder];
      const byType = attempt(context, definition, callee, signature, true);
      return inOrder.grade > 0 || byType.lookalikes < inOrder.lookalikes ? [inOrder, byType] : [inOrder];
    })
    .sort(
      (a, b) =>
        a.grade - b.grade ||
        count(a, isConverted) - count(b, isConverted) ||
        count(b, isInjected) - count(a, isInjected) ||
        a.lookalikes - b.lookalikes,
    );
  best!.problems.forEach(context.report);
  return best!;
}

function parametersOf({ scanner }: Context, callee: Callee, signature: ts.Signature): Parameter[] {
  const { ts, checker } = scanner;
  const node = signature.getDeclaration() as ts.SignatureDeclaration | undefined;
  if (!node) return [];
  const bindings =
    callee.ancestors.find((ancestor) => ancestor.node === node.parent)?.bindings ?? NO_BINDINGS;
  return readParameters(scanner, node, bindings, () => signature).flatMap((facts, index) => {
    const symbol = signature.parameters[index];
    if (!symbol) return [];
    const declared = checker.getTypeOfSymbol(symbol);
    const type = facts.isOptional ? checker.getNullableType(declared, ts.TypeFlags.Undefined) : declared;
    const label = `the parameter ${facts.name || index} of ${callee.label}`;
    const slot = {
      type,
      label,
      node: (symbol.valueDeclaration as ts.ParameterDeclaration | undefined)?.type,
    };
    return facts.isRest
      ? { facts, whole: slot, slot: { label, type: type.getNumberIndexType() ?? checker.getAnyType() } }
      : { facts, slot };
  });
}

function hasType({ scanner }: Context, { facts, slot }: Parameter, written: string): boolean {
  const data = present(scanner.data.read(slot.type));
  const kind = simpleKind(written);
  const last = written.split(/[.#$]/).at(-1)!;
  if (kind) return data.kind === kind || (data.kind === "bigint" && /^long$/i.test(last));
  if (/^(?:List|Collection)$|\[\]$/.test(last)) return data.kind === "array";
  if (/^(?:Map|Properties)$/.test(last) && data.kind === "record") return true;
  if (last === "Object" && data.kind === "any") return true;
  const declared = withoutNullish(facts.type);
  return [declared, unaliased(declared), withoutNullish(refOf(scanner, slot.type))].some(
    (type) => type.kind === "named" && type.name.replace(/^Readonly(?=Set|Map)/, "") === last,
  );
}

/** Whether the value is a bean that neither is, extends nor implements the slot's class or interface. */
function isLookalike(context: Context, value: XmlValue, slot: Slot): boolean {
  const { scanner } = context;
  const beans =
    value.kind === "ref"
      ? context.typesNamed(value.name)
      : value.kind === "bean"
        ? [context.typeOf(value.definition)]
        : [];
  const declared = scanner.checker.getNonNullableType(slot.type);
  if (beans.length === 0 || !declared.isClassOrInterface()) return false;
  const wanted = typeKey(refOf(scanner, declared));
  return !beans.some((bean) => bean?.instance.types.some((type) => typeKey(type) === wanted));
}

function attempt(
  context: Context,
  definition: Definition,
  callee: Callee,
  signature: ts.Signature,
  byType: boolean,
): Attempt {
  const parameters = parametersOf(context, callee, signature);
  const rest = parameters.at(-1)?.whole && parameters.at(-1);
  const problems: Problem[] = [];
  const trial = { ...context, report: (problem: Problem) => void problems.push(problem) };
  const listed = parameters.map(
    ({ facts }) =>
      `${facts.isRest ? "..." : ""}${facts.name}${facts.isOptional ? "?" : ""}: ${typeName(facts.type)}`,
  );
  let isMisshapen = false as boolean;
  const refuse = ({ place }: Pick<Problem, "place">, problem: string, nearMisses: string[] = []): void => {
    isMisshapen = true;
    problems.push({
      code: BEAN_CODES.wrongArguments,
      place,
      problem,
      nearMisses,
      fix: `Give the arguments of (${listed.join(", ")}).`,
    });
  };

  const given = new Map<number, Argument>();
  const at = (index: number): Parameter | undefined => parameters[index] ?? rest;
  const free = (test: (parameter: Parameter) => boolean): number => {
    for (let index = 0; index < parameters.length + given.size + 1 && at(index); index++)
      if (!given.has(index) && test(at(index)!)) return index;
    return -1;
  };
  const suits = ({ value }: Argument, { slot }: Parameter): boolean => {
    let isRefused = false as boolean;
    const checked = checkValue({ ...context, report: () => (isRefused = true) }, value, slot);
    return !isRefused && isPlausible(context, checked);
  };
  const freeByType = (arg: Argument): number => {
    const own = free(
      (parameter) => suits(arg, parameter) && !isLookalike(context, arg.value, parameter.slot),
    );
    return own >= 0 ? own : free((parameter) => suits(arg, parameter));
  };
  const rank = ({ index, name, type }: Argument): number =>
    index !== undefined ? 0 : name ? 1 : type ? 2 : 3;
  for (const arg of [...definition.args].sort((left, right) => rank(left) - rank(right))) {
    const { name, type, value } = arg;
    const index =
      arg.index ??
      (name
        ? parameters.findIndex(({ facts }) => facts.name === name.text)
        : byType && !type
          ? freeByType(arg)
          : free((parameter) => !type || hasType(context, parameter, type.text)));
    const parameter =
      index < parameters.length + definition.args.length ? index >= 0 && at(index) : undefined;
    if (name && (!parameter || parameter.facts.name !== name.text))
      refuse(
        name,
        `There is no parameter ${quote(name.text)}${arg.index === undefined ? "" : ` at index ${arg.index}`} in ${callee.label}.`,
        nearWords(
          name.text,
          parameters.map(({ facts }) => facts.name),
        ),
      );
    else if (type && (!parameter || !hasType(context, parameter, type.text)))
      refuse(type, `No parameter of type ${type.text} is left for this argument in ${callee.label}.`);
    else if (!parameter) refuse(value, `No parameter is left for this argument in ${callee.label}.`);
    else if (given.has(index)) refuse(value, `There are two arguments for ${parameter.slot.label}.`);
    else given.set(index, arg);
  }

  const args: Value[] = [];
  const { place } = definition;
  const end = Math.max(parameters.length, ...[...given.keys()].map((index) => index + 1));
  for (let index = 0; index < end; index++) {
    const { facts, slot, whole } = at(index)!;
    const arg = given.get(index);
    if (arg && whole && end === parameters.length && "items" in arg.value && !suits(arg, at(index)!)) {
      const list = checkValue(trial, arg.value, whole);
      if ("items" in list) args.push(...list.items);
    } else if (arg) args.push(checkValue(trial, arg.value, slot));
    else if (
      callee.isAutowired ||
      facts.annotations.length > 0 ||
      SELF_DESCRIBING.test(typeKey(withoutNullish(facts.type)))
    )
      args.push({ kind: "autowired", parameter: { ...facts, place }, place });
    else if (facts.isOptional || facts.isRest) args.push({ kind: "undefined", place });
    else if (!isMisshapen) refuse(definition, `There is no argument for ${slot.label}.`);
  }
  while (args.at(-1)?.kind === "undefined" && !given.has(args.length - 1)) args.pop();
  const isRight = problems.length === 0 && args.every((arg) => isPlausible(context, arg));
  const lookalikes = [...given].filter(([index, { value }]) =>
    isLookalike(context, value, at(index)!.slot),
  ).length;
  return { signature, args, problems, lookalikes, grade: isMisshapen ? 2 : isRight ? 0 : 1 };
}
