import type ts from "typescript";
import { builtInType } from "../../../../runtime/conversion/descriptor.js";
import { conversionBetween } from "../../../../runtime/conversion/evaluate.js";
import { FormatError } from "../../../../runtime/environment/document.js";
import { propertiesFormat } from "../../../../runtime/environment/properties/wiring.js";
import { present, type DataType } from "../../../model/data-type.js";
import { CODES } from "../../../model/problem.js";
import { keyword, typeKey, typeName } from "../../../model/type-ref.js";
import { checkText } from "../../conversion/convert.js";
import { describe } from "../../conversion/descriptors.js";
import { nearWords } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Definition, XmlValue } from "../definitions.js";
import type { Value } from "./checked.js";
import { BEAN_CODES } from "./codes.js";
import { choosesClass, fits, refOf, type Context, type Slot } from "./context.js";

type Of<Kind> = XmlValue & { readonly kind: Kind };

const SIMPLE_TYPES = {
  string: /^(?:string|char|character|charsequence)$/,
  number: /^(?:number|int|integer|long|short|byte|float|double|bigdecimal)$/,
  boolean: /^boolean$/,
  bigint: /^(?:bigint|biginteger)$/,
} as const;

/** The kind that a type's name stands for, in Java or in TypeScript. */
export const simpleKind = (name: string): keyof typeof SIMPLE_TYPES | undefined =>
  (["string", "number", "boolean", "bigint"] as const).find((kind) =>
    SIMPLE_TYPES[kind].test(name.split(".").at(-1)!.toLowerCase()),
  );

export const isDynamic = (text: string): boolean => text.includes("${") || text.includes("#{");

/** Holds a value against the type that takes it. Texts and references get their verdicts in each root. */
export function checkValue(context: Context, value: XmlValue, slot: Slot): Value {
  const { scanner } = context;
  const { checker } = scanner;
  const { place } = value;
  switch (value.kind) {
    case "text": {
      const declared = scanner.data.read(slot.type, slot.node);
      if (holdsProperties(value.text, present(declared))) return checkPropertyLines(context, value, slot);
      const isOpen = declared.kind === "any" || (slot.type.flags & scanner.ts.TypeFlags.TypeParameter) !== 0;
      const written = value.type && simpleKind(value.type.text);
      const isChosen = written && present(declared).kind === "union";
      const kind = written ?? "string";
      const plain: DataType = { kind, ref: keyword(kind), marks: [] };
      const primitive = {
        string: checker.getStringType,
        number: checker.getNumberType,
        boolean: checker.getBooleanType,
        bigint: checker.getBigIntType,
      }[kind]();
      const takesPlain = (isOpen || isChosen) && fits(scanner, primitive, slot.type);
      const isUntyped = isOpen && !written && value.text.includes("#{") && declared.kind === "any";
      return { kind: "text", text: value.text, place, target: takesPlain && !isUntyped ? plain : declared };
    }
    case "null":
      if (fits(scanner, checker.getNullType(), slot.type)) return { kind: "null", place };
      if (fits(scanner, checker.getUndefinedType(), slot.type)) return { kind: "undefined", place };
      return refuse(context, value, slot, "null");
    case "idref":
      return fits(scanner, checker.getStringType(), slot.type)
        ? value
        : refuse(context, value, slot, "a bean's name");
    case "ref":
      return checkReference(context, value, slot);
    case "bean": {
      const { definition } = value;
      if (definition.value) return checkValue(context, definition.value, slot);
      context.demand(definition, slot.type);
      const typed = context.typeOf(definition);
      const beans = context.check(definition);
      if (typed && !fits(scanner, typed.type, slot.type))
        refuse(context, value, slot, `a bean of type ${typeName(typed.instance.type)}`);
      return { kind: "bean", beans, place };
    }
    case "list":
    case "set":
      return checkItems(context, value, slot);
    default:
      return checkEntries(context, value, slot);
  }
}

/** Lines that no commas join are `key=value` pairs. Conversion would take them for one entry. */
function holdsProperties(text: string, { kind, marks }: DataType): boolean {
  if ((kind !== "record" && kind !== "map") || marks.length > 0 || /^\s*[#$]\{/.test(text)) return false;
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
  return lines.slice(0, -1).some((line) => !line.endsWith(","));
}

function checkPropertyLines(context: Context, { text, place }: Of<"text">, slot: Slot): Value {
  try {
    const [lines = []] = propertiesFormat.parse(text.trim());
    const entries = [...lines].map(
      ([key, entry]) =>
        [
          { kind: "text", text: key, place },
          { kind: "text", text: entry.text, place },
        ] as const,
    );
    return checkEntries(context, { kind: "props", entries, place }, slot);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    context.report({
      code: BEAN_CODES.wrongValue,
      place,
      problem: `Line ${error.line} of the text for ${slot.label} cannot be read: ${error.message}.`,
      fix: "Write it as in a .properties file.",
    });
    return { kind: "undefined", place };
  }
}

/** Whether a checked value is right for all that the build can tell now. It serves to choose among overloads. */
export function isPlausible(context: Context, value: Value): boolean {
  const all = (parts: readonly Value[]): boolean => parts.every((part) => isPlausible(context, part));
  if (value.kind === "ref") return value.misfits.length < Math.max(1, context.typesNamed(value.name).length);
  if ("items" in value) return all(value.items);
  if ("entries" in value) return all(value.entries.flat());
  if (value.kind !== "text" || value.text.includes("#{")) return true;
  const target = present(value.target);
  return (
    conversionBetween(builtInType("string"), describe(target)) !== undefined &&
    (isDynamic(value.text) || !checkText(target, value.text))
  );
}

function refuse({ scanner, report }: Context, { place }: XmlValue, slot: Slot, given: string): Value {
  const wanted = typeName(refOf(scanner, slot.type));
  report({
    code: BEAN_CODES.wrongValue,
    place,
    problem: `The type of ${slot.label} is ${wanted}, which does not take ${given}.`,
    fix: `Give a value of type ${wanted}.`,
  });
  return { kind: "undefined", place };
}

const beingCopied = new Set<Definition>();

function checkReference(context: Context, value: Of<"ref">, slot: Slot): Value {
  const { scanner } = context;
  const { name, place, where } = value;
  const definitions = context.definitionsNamed(name);
  if (where === "local" && !definitions.some((definition) => definition.place.file === place.file)) {
    context.report({
      code: definitions.length > 0 ? BEAN_CODES.wrongReference : CODES.unknownBeanName,
      place,
      problem: `This file has no bean named ${quote(name)}.`,
      fix: "Correct the name, or use `bean` in place of `local`.",
    });
    return { kind: "undefined", place };
  }
  for (const definition of definitions) if (choosesClass(definition)) context.demand(definition, slot.type);
  for (const definition of definitions) {
    if (!definition.value || beingCopied.has(definition)) continue;
    beingCopied.add(definition);
    const copy = checkValue(context, definition.value, slot);
    beingCopied.delete(definition);
    // As in Spring, a collection that has to be converted is copied.
    if (definitions.length === 1 && !isAsItIs(copy, definition.value)) return copy;
  }
  const misfits = context.typesNamed(name).filter(({ type }) => !fits(scanner, type, slot.type));
  return {
    kind: "ref",
    name,
    place,
    isInParent: where === "parent",
    wanted: `${slot.label} takes ${typeName(refOf(scanner, scanner.checker.getNonNullableType(slot.type)))}`,
    misfits: misfits.map(({ instance }) => typeKey(instance.type)),
  };
}

export const NATURAL_FORM = { list: "array", set: "set", map: "map", props: "record" } as const;

function isAsItIs(copy: Value, written: XmlValue): boolean {
  if (copy.kind === "text")
    return present(copy.target).kind === "string" || (written.kind === "text" && !!written.type);
  if (copy.kind === "ref") return copy.misfits.length === 0;
  if ("items" in written)
    return (
      copy.kind === NATURAL_FORM[written.kind] &&
      "items" in copy &&
      copy.items.every((item, at) => isAsItIs(item, written.items[at]!))
    );
  if (!("entries" in written)) return written.kind !== "ref" || !("items" in copy || "entries" in copy);
  const parts = written.entries.flat();
  return (
    copy.kind === NATURAL_FORM[written.kind] &&
    "entries" in copy &&
    copy.entries.flat().every((part, at) => isAsItIs(part, parts[at]!))
  );
}

/** The members of a type that could take a collection. An open type has none, and takes any. */
function optionsOf({ scanner: { ts, checker } }: Context, type: ts.Type): readonly ts.Type[] | undefined {
  const known = type.flags & ts.TypeFlags.TypeParameter ? checker.getBaseConstraintOfType(type) : type;
  if (!known || known.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
  const core = checker.getNonNullableType(known);
  return core.flags & ts.TypeFlags.NonPrimitive ? undefined : core.isUnion() ? core.types : [core];
}

/** Where the element's type was written, so that marks such as `Duration` count. */
export function elementNode(
  { scanner: { ts } }: Context,
  node: ts.TypeNode | undefined,
): ts.TypeNode | undefined {
  if (node && ts.isTypeOperatorNode(node)) node = node.type;
  if (node && ts.isArrayTypeNode(node)) return node.elementType;
  const isCollection =
    node &&
    ts.isTypeReferenceNode(node) &&
    /^(?:(?:Readonly)?(?:Array|Set|Map)|Record|Iterable)$/.test(node.typeName.getText());
  return isCollection ? (node as ts.TypeReferenceNode).typeArguments?.at(-1) : undefined;
}

const isCalled = (type: ts.Type, ...names: string[]): boolean => names.includes(type.getSymbol()?.name ?? "");

function checkItems(context: Context, value: Of<"list" | "set">, slot: Slot): Value {
  const { checker } = context.scanner;
  const options = optionsOf(context, slot.type);
  const asSet = options?.find((type) => isCalled(type, "Set", "ReadonlySet"));
  const asArray = options?.find(
    (type) =>
      checker.isArrayType(type) || checker.isTupleType(type) || isCalled(type, "Iterable", "ArrayLike"),
  );
  const type = value.kind === "set" ? (asSet ?? asArray) : (asArray ?? asSet);
  if (options && !type) return refuse(context, value, slot, `a <${value.kind}>`);
  const args = type ? checker.getTypeArguments(type as ts.TypeReference) : [];
  const tuple = type && checker.isTupleType(type) ? (type as ts.TupleTypeReference).target : undefined;
  const { length } = value.items;
  if (
    tuple &&
    (length < tuple.minLength ||
      (length > tuple.fixedLength && tuple.fixedLength === tuple.elementFlags.length))
  )
    return refuse(context, value, slot, `${length} elements`);

  const kind = type ? (type === asSet ? "set" : "array") : NATURAL_FORM[value.kind];
  const seen = new Set<string>();
  const isNew = (item: XmlValue): boolean => {
    const key = item.kind === "text" ? `=${item.text}` : item.kind === "ref" ? `@${item.name}` : undefined;
    return key === undefined || (!seen.has(key) && !!seen.add(key));
  };
  const items = (
    value.kind === "set" && kind === "array" && !tuple ? value.items.filter(isNew) : value.items
  ).map((item, index) =>
    checkValue(context, item, {
      type: args[tuple ? Math.min(index, tuple.elementFlags.length - 1) : 0] ?? checker.getAnyType(),
      node: elementNode(context, slot.node),
      label: `an element of ${slot.label}`,
    }),
  );
  return { kind, items, args: [refOf(context.scanner, args[0] ?? checker.getAnyType())], place: value.place };
}

function checkEntries(context: Context, value: Of<"map" | "props">, slot: Slot): Value {
  const { scanner, report } = context;
  const { ts, checker } = scanner;
  const { place } = value;
  const options = optionsOf(context, slot.type);
  const asMap = options?.find((type) => isCalled(type, "Map", "ReadonlyMap"));
  const asRecord = options?.find(
    (type) =>
      type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) &&
      !type.isClass() &&
      !checker.isArrayLikeType(type) &&
      type.getCallSignatures().length === 0 &&
      !type
        .getProperties()
        .some(({ flags }) => flags & ts.SymbolFlags.Method && !(flags & ts.SymbolFlags.Optional)),
  );
  const type = value.kind === "map" ? (asMap ?? asRecord) : (asRecord ?? asMap);
  if (options && !type) return refuse(context, value, slot, `a <${value.kind}>`);
  const kind = type ? (type === asMap ? "map" : "record") : NATURAL_FORM[value.kind];
  const any = checker.getAnyType();
  const [keyType = kind === "map" ? any : checker.getStringType(), element = any] =
    type && kind === "map" ? checker.getTypeArguments(type as ts.TypeReference) : [];
  const record = kind === "record" ? type : undefined;
  const fields = record?.getProperties() ?? [];
  const missing = new Set(
    fields.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
  );
  const byKey = new Map(
    value.entries.map((entry, index) => [entry[0].kind === "text" ? entry[0].text : index, entry]),
  );

  let hasStrangers = false as boolean;
  const entries = [...byKey].map(([name, [key, item]]) => {
    const field = fields.find((one) => one.name === name);
    missing.delete(String(name));
    const taken = field
      ? checker.getTypeOfSymbol(field)
      : record
        ? (record.getStringIndexType() ??
          (Number.isNaN(Number(name)) ? undefined : record.getNumberIndexType()))
        : element;
    if (!taken) {
      hasStrangers = true;
      report({
        code: BEAN_CODES.unknownProperty,
        place: key.place,
        problem: `The type of ${slot.label} has no property ${quote(String(name))}.`,
        nearMisses: nearWords(
          String(name),
          fields.map((one) => one.name),
        ),
        fix: "Correct the key, or remove the entry.",
      });
    }
    const node = field
      ? (field.valueDeclaration as ts.PropertySignature | undefined)?.type
      : elementNode(context, slot.node);
    return [
      checkValue(context, key, { type: keyType, label: `a key of ${slot.label}` }),
      checkValue(context, item, { type: taken ?? any, node, label: `an entry of ${slot.label}` }),
    ] as const;
  });
  if (missing.size > 0 && !hasStrangers)
    refuse(context, value, slot, `a <${value.kind}> without ${[...missing].map(quote).join(", ")}`);
  return { kind, entries, args: [keyType, element].map((arg) => refOf(scanner, arg)), place };
}
