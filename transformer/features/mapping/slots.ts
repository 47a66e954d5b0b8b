import { array, call, code, isIdentifierName, member, text, type Code } from "../../model/code.js";
import { allows, present, type DataType, type Field, type Structure } from "../../model/data-type.js";
import { keyword } from "../../model/type-ref.js";
import { didYouMean } from "../../support/spelling.js";
import { MAPPING_CODES } from "./codes.js";
import type { FieldRule, FieldRules, Path } from "./rules.js";
import { nameOf, readableFields, type ObjectType } from "./shapes.js";
import { mapValue } from "./values.js";
import { helper, UNCHECKED, type Site, type Writer } from "./writer.js";

/** Something of the target that takes a value: a constructor parameter, a field, or both. */
export interface Slot {
  readonly name: string;
  readonly type: DataType;
  readonly field: Field | undefined;
  readonly isParameter: boolean;
  readonly mayStayUnset: boolean;
}

export interface Value {
  readonly code: Code;
  readonly canFail: boolean;
  readonly mayBeUndefined: boolean;
  /** It changes the object that the field already holds. */
  readonly isPatch?: boolean;
}

/** One object to write. `base` is where in the source its fields are looked for by name. */
export interface Job {
  readonly source: DataType;
  readonly target: ObjectType;
  readonly rules: FieldRules;
  readonly base: Path;
  /** The target exists, so nothing has to be filled. */
  readonly isFilling: boolean;
  /** Statements ahead of the values, by what they compute. */
  readonly shared: Map<string, Code>;
}

export function slotsOf({ fields, parameters = [] }: Structure): Slot[] {
  const taken = parameters.map(({ name, type, isOptional }): Slot => {
    const field = fields.find((one) => one.name === name) ?? fields.find((one) => `_${one.name}` === name);
    return { name: field?.name ?? name, type, field, isParameter: true, mayStayUnset: isOptional };
  });
  const rest = fields.filter(
    (field) => field.access !== "getter" && !taken.some((slot) => slot.field === field),
  );
  return [
    ...taken,
    ...rest.map((field) => ({
      name: field.name,
      type: field.type,
      field,
      isParameter: false,
      mayStayUnset:
        field.isOptional ||
        field.hasDefault ||
        field.isSetByConstructor === true ||
        field.access === "setter",
    })),
  ];
}

const UNDEFINED: DataType = { kind: "undefined", ref: keyword("undefined"), marks: [] };

const orUndefined = (type: DataType): DataType =>
  allows(type, "undefined")
    ? type
    : { ...type, kind: "union", members: [...(type.kind === "union" ? type.members : [type]), UNDEFINED] };

interface Found {
  readonly code: Code;
  readonly type: DataType;
  /** The path leads through a record, whose type cannot say which keys it has. */
  readonly isLoose: boolean;
}

/** The expression and the type at a path of the source, or the names that could have been meant. */
export function read(writer: Writer, source: DataType, path: Path): Found | { known: string[] } {
  let [at, type, isUncertain]: [Code, DataType, boolean] = ["source", source, false];
  let isLoose = false;
  for (const [index, name] of path.entries()) {
    const owner = present(type);
    const fields = readableFields(owner, writer.facts);
    const loose =
      owner.kind === "record" ? orUndefined(owner.element) : owner.kind === "any" ? owner : undefined;
    const next = loose ?? fields.find((field) => field.name === name)?.type;
    if (!next) return { known: fields.map((field) => field.name) };
    isUncertain ||= index > 0 && (allows(type, "null") || allows(type, "undefined"));
    const inherited = name in Object.prototype && (loose !== undefined || allows(next, "undefined"));
    at = inherited
      ? code`Object.getOwnPropertyDescriptor(${at} ?? {}, ${text(name)})?.value`
      : index > 0
        ? [at, isIdentifierName(name) ? `?.${name}` : `?.[${text(name)}]`]
        : member(at, name);
    type = next;
    isLoose ||= loose !== undefined;
  }
  return { code: at, type: isUncertain ? orUndefined(type) : type, isLoose };
}

export function copied(writer: Writer, from: Found, slot: Slot, site: Site, job: Job): Value {
  const mayBeMissing = site.mayBeMissing === true || from.isLoose || job.isFilling;
  const { apply, canFail } = mapValue(
    writer,
    from.type,
    slot.type,
    { ...site, mayBeMissing },
    slot.mayStayUnset,
  );
  const isTextual = present(from.type).kind === "string" && canFail;
  const mayBeUndefined =
    (allows(from.type, "undefined") || allows(from.type, "null") || isTextual) &&
    (slot.mayStayUnset || job.isFilling);
  const value = apply(from.code);
  // In a target that exists, a field that the source lacks keeps its value.
  const keeps = job.isFilling && allows(from.type, "undefined") && value !== from.code;
  return {
    code: keeps ? code`${from.code} === undefined ? undefined : ${value}` : value,
    canFail,
    mayBeUndefined,
  };
}

/** The value that the rules for one field give. */
export function ruled(
  writer: Writer,
  [rule, ...later]: readonly FieldRule[],
  slot: Slot,
  label: string,
  job: Job,
): Value {
  const site = { label, place: rule!.place, mayBeMissing: rule!.condition !== undefined };
  const value = ruleValue(writer, rule!, slot, site, job);
  if (rule!.condition === undefined) {
    if (later[0])
      writer.refuse({
        code: MAPPING_CODES.wrongRule,
        place: later[0].place,
        problem: `An earlier rule always fills ${label}, so this one would never apply.`,
        fix: "Remove one of them, or put conditional rules first.",
      });
    return value;
  }
  const isRequired = !slot.mayStayUnset && !job.isFilling && !allows(slot.type, "undefined");
  const refusal = isRequired
    ? call(helper("failure"), "undefined", text("it is required, and no condition of its rules holds"))
    : undefined;
  const otherwise = later.length > 0 ? ruled(writer, later, slot, label, job).code : refusal;
  const holds = call(helper("attempt"), writer.rule(rule!.condition), "source");
  const branches = [value.code, ...(otherwise ? [otherwise] : [])].map((branch) => code`() => ${branch}`);
  return { code: call(helper("when"), holds, ...branches), canFail: true, mayBeUndefined: !isRequired };
}

function ruleValue(writer: Writer, rule: FieldRule, slot: Slot, site: Site, job: Job): Value {
  const inputs = rule.sources.flatMap((path) => {
    const found = read(writer, job.source, path);
    if ("code" in found) return [found];
    writer.refuse(unknownPath(job.source, path, found.known, rule));
    return [];
  });
  if (inputs.length < rule.sources.length || (!inputs[0] && rule.converter === undefined))
    return { code: "undefined", canFail: false, mayBeUndefined: true };
  if (rule.converter === undefined) return copied(writer, inputs[0]!, slot, site, job);
  const converter = writer.rule(rule.converter);
  let made = rule.isCombined
    ? call(
        helper("attempt"),
        code`(values: ${UNCHECKED}) => ${converter}(...values)`,
        array(inputs.map((input) => input.code)),
      )
    : call(helper("attempt"), converter, inputs[0]!.code);
  if (rule.part !== undefined) {
    const name = `parts${rule.converter}`;
    job.shared.set(name, code`const ${name} = ${made};`);
    made = call(helper("partOf"), name, String(rule.part));
  }
  return { code: made, canFail: true, mayBeUndefined: slot.mayStayUnset };
}

export const unknownPath = (
  type: DataType,
  path: Path,
  known: readonly string[],
  { place }: Pick<FieldRule, "place">,
) => ({
  code: MAPPING_CODES.wrongRule,
  place,
  problem: `${nameOf(type)} has no field "${path.join(".")}" that this rule can use.${path.map((name) => (known.includes(name) ? "" : didYouMean(name, known))).find(Boolean) ?? ""}`,
  fix: "Name a public field, with dots between the fields of nested objects.",
});
