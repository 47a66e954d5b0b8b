import { isSameType, isSubtype } from "../../../runtime/conversion/descriptor.js";
import { array, BEANS, call, code, joined, member, type Code } from "../../model/code.js";
import { allows, membersOf, present, type DataType } from "../../model/data-type.js";
import { isNamed, keyword, typeKey, withoutNullish } from "../../model/type-ref.js";
import { converterBetween } from "../conversion/convert.js";
import { convertersOf } from "../conversion/converter-beans.js";
import { describe } from "../conversion/descriptors.js";
import { containsItself, mapRecursively } from "./aliases.js";
import { MAPPING_CODES } from "./codes.js";
import { mapObject } from "./objects.js";
import { choicesOf, nameOf, readableFields } from "./shapes.js";
import { fromUnion, toUnion } from "./unions.js";
import { asFunction, fallible, helper, UNCHANGED, type Mapping, type Site, type Writer } from "./writer.js";

const TEXT: DataType = { kind: "string", ref: keyword("string"), marks: [] };
const PRIMITIVES = ["string", "number", "boolean", "bigint", "literal", "enum"];
const COPIED = ["date", "url", "regexp", "bytes"];

export const isScalar = (type: DataType): boolean =>
  membersOf(type).every(({ kind }) => PRIMITIVES.includes(kind));

/** Maps a value that may be missing. With `mayStayUnset`, a missing one gives `undefined` and no failure. */
export function mapValue(
  writer: Writer,
  source: DataType,
  target: DataType,
  site: Site,
  mayStayUnset = false,
): Mapping {
  const write = (from: DataType, to: DataType): Mapping => mapNullable(writer, from, to, site, mayStayUnset);
  return [source, target].map(containsItself).includes(true)
    ? mapRecursively(writer, source, target, mayStayUnset, write)
    : write(source, target);
}

function mapNullable(
  writer: Writer,
  source: DataType,
  target: DataType,
  site: Site,
  mayStayUnset: boolean,
): Mapping {
  const [takesNull, takesUndefined] = [allows(target, "null"), mayStayUnset || allows(target, "undefined")];
  const isEmpty = membersOf(source).every(({ kind }) => kind === "null" || kind === "undefined");
  if (isEmpty && !takesNull && !takesUndefined) return noConversion(writer, source, target, site);
  const inner = isEmpty ? UNCHANGED : mapPresent(writer, present(source), present(target), site, target);
  const [givesNull, givesUndefined] = [allows(source, "null"), allows(source, "undefined")];
  if (!givesNull && !givesUndefined) return inner;
  if (inner === UNCHANGED && (takesNull || !givesNull) && (takesUndefined || !givesUndefined)) return inner;
  if (!takesNull && !takesUndefined && source.kind !== "any" && !site.mayBeMissing)
    writer.warn({
      code: MAPPING_CODES.missingValue,
      place: site.place,
      problem: `The source of ${site.label} may be ${givesNull ? "null" : "undefined"}, but a value is required, so mapping would then fail.`,
      fix: "Make the target optional or nullable, give it an initial value, or add a rule with a converter or a condition.",
    });
  const missing = (value: Code): Code =>
    takesNull
      ? takesUndefined
        ? value
        : "null"
      : takesUndefined
        ? "undefined"
        : call(helper("noValue"), value);
  return {
    apply: (value) => code`${value} == null ? ${missing(value)} : ${inner.apply(value)}`,
    canFail: inner.canFail || (!takesNull && !takesUndefined),
  };
}

/** Users' rules and beans come first. `whole` is the target with its `null` and `undefined`. */
export function mapPresent(
  writer: Writer,
  source: DataType,
  target: DataType,
  site: Site,
  whole = target,
): Mapping {
  return (
    byRule(writer, source, target) ??
    byMapperBean(writer, source, target, site) ??
    mapByDefault(writer, source, target, site, whole)
  );
}

export function byRule(writer: Writer, source: DataType, target: DataType): Mapping | undefined {
  const [from, to] = [describe(source, writer.facts), describe(target, writer.facts)];
  const rule = writer.chain?.pairs.find(
    (pair) =>
      isSubtype(from, describe(pair.source, writer.facts)) &&
      isSameType(to, describe(pair.target, writer.facts)),
  );
  if (!rule) return undefined;
  const given = writer.rule(rule.value);
  return fallible((value) => call(helper(rule.kind === "mapper" ? "nested" : "attempt"), given, value));
}

const keyOf = ({ ref }: Pick<DataType, "ref">): string => typeKey(withoutNullish(ref));

export const isOwnPair = ({ chain }: Writer, source: DataType, target: DataType): boolean =>
  chain !== undefined && keyOf(chain.source) === keyOf(source) && keyOf(chain.target) === keyOf(target);

function byMapperBean(writer: Writer, source: DataType, target: DataType, site: Site): Mapping | undefined {
  if (isOwnPair(writer, source, target)) return undefined;
  const wanted = [source, target].map(keyOf).join();
  const all = writer.definer.application.beans.filter(
    (bean) =>
      bean.isAutowireCandidate &&
      (bean.source.kind !== "feature" || bean.source.feature !== "mapping") &&
      bean.instance.types.some(
        (type) => isNamed(type, "prewire#Mapper") && type.args.map(typeKey).join() === wanted,
      ),
  );
  if (all.length === 0) return undefined;
  const rank = ({ isPrimary, distance, condition }: (typeof all)[number]): number =>
    distance * 4 + (isPrimary ? 0 : 2) + (condition === true ? 1 : 0);
  all.sort((left, right) => rank(left) - rank(right));
  const [certain, rival] = all.filter(({ condition }) => condition === true);
  if (certain && rival && rank(certain) === rank(rival))
    return writer.refuse({
      code: MAPPING_CODES.ambiguousMapping,
      place: site.place,
      problem: `Both ${certain.label} and ${rival.label} could map ${site.label}.`,
      fix: "Mark one @Primary, or choose one with addNestedMapper().",
    });
  const beans = certain ? all.slice(0, all.indexOf(certain) + 1) : all;
  writer.uses.push(...beans);
  const fallback = certain ? undefined : writer.attempt(() => mapByDefault(writer, source, target, site));
  const mapper = joined(
    beans.map(({ name }) => member(BEANS, name)),
    " ?? ",
  );
  return fallible((value) =>
    call(helper("nested"), mapper, value, ...(fallback ? [asFunction(fallback)] : [])),
  );
}

export function mapByDefault(
  writer: Writer,
  source: DataType,
  target: DataType,
  site: Site,
  whole = target,
): Mapping {
  const [from, to] = [describe(source, writer.facts), describe(target, writer.facts)];
  const converted = (): Mapping | undefined => byConversion(writer, source, whole, site);
  const isSame = from.ids[0] === to.ids[0];
  const hasConverter = convertersOf(writer.definer).all.some(
    (one) =>
      one.target.kind !== "any" &&
      isSubtype(from, one.source) &&
      (one.role === "converter" ? isSameType : isSubtype)(to, one.target),
  );
  const custom = !isSame && hasConverter && !isOwnPair(writer, source, target) ? converted() : undefined;
  if (custom) return custom;

  if (source.kind === "never" || fitsAsItIs(source, target, to.kind === from.kind)) return UNCHANGED;
  if (target.kind === "any") {
    if (isScalar(source)) return UNCHANGED;
    const trail = writer.trail();
    return fallible((value) => call(helper("copyOf"), value, trail));
  }
  if (source.kind === "union" && !isScalar(source)) return fromUnion(writer, source, target, site);
  if (target.kind === "union" && !isScalar(target) && !isScalar(source) && source.kind !== "any")
    return toUnion(writer, source, target, site);
  if (
    target.kind === "object" &&
    (source.kind === "object" || source.kind === "record" || source.kind === "any")
  ) {
    const write = (): Mapping => mapObject(writer, source, target);
    const isOpen = convertersOf(writer.definer).all.some((one) => one.target.kind === "any");
    return (isOpen && !isSame && (writer.attempt(write) ?? converted())) || write();
  }
  if (source.kind === "opaque" && !COPIED.includes(from.kind) && isSubtype(from, to)) return UNCHANGED;
  if (isSame && from.kind === "date") return byConversion(writer, source, target, site)!;
  return (
    mapCollection(writer, source, target, site) ?? converted() ?? noConversion(writer, source, target, site)
  );
}

/** Every value of the source is already a value of the target. */
function fitsAsItIs(source: DataType, target: DataType, isSameKind: boolean): boolean {
  if (!isScalar(source) || (target.marks.length > 0 && !isSameKind)) return false;
  const members = membersOf(target);
  return membersOf(source).every((one) => {
    if (members.some((other) => keyOf(other) === keyOf(one))) return true;
    if (one.kind === "enum") return false;
    const kind = one.kind === "literal" ? typeof one.value : one.kind;
    return members.some(
      (other) => other.kind === kind || (other.kind === "literal" && choicesOf(one)?.[0]![1] === other.value),
    );
  });
}

function byConversion(writer: Writer, source: DataType, target: DataType, site: Site): Mapping | undefined {
  const conversion = converterBetween(writer.definer, source, target, site.place);
  if (!conversion) return undefined;
  writer.uses.push(...conversion.beans);
  const name = writer.name("as", nameOf(present(target)));
  writer.declarations.push(code`const ${name} = ${conversion.code};`);
  return fallible((value) => call(helper("attempt"), name, value));
}

function mapCollection(writer: Writer, source: DataType, target: DataType, site: Site): Mapping | undefined {
  // An optional field or tuple member that is not there gives no item.
  const mayBeMissing = source.kind === "object" || (source.kind === "tuple" && target.kind !== "tuple");
  const part = (from: DataType, to: DataType): Mapping =>
    mapValue(writer, from, to, { ...site, label: `an item of ${site.label}`, mayBeMissing });
  const using = (name: string, ...parts: Mapping[]): Mapping => {
    const needed = parts.slice(0, parts.findLastIndex((one) => one !== UNCHANGED) + 1);
    return fallible((value) => call(helper(name), value, ...needed.map(asFunction)));
  };
  const tuple = (parts: Mapping[], restAt?: number): Mapping => {
    const rest = restAt === undefined ? [] : [String(restAt)];
    return fallible((value) => call(helper("mapTuple"), value, array(parts.map(asFunction)), ...rest));
  };
  const anything = source.kind === "any" ? source : undefined;
  const item = source.kind === "array" || source.kind === "set" ? source.element : anything;

  if (target.kind === "array" || target.kind === "set") {
    const name = target.kind === "set" ? "mapSet" : "mapArray";
    const items: DataType | undefined = source.kind === "tuple" ? unionOfAll(source, source.members) : item;
    return items && using(name, part(items, target.element));
  }
  if (target.kind === "tuple") {
    const { members, restAt } = target;
    const fromEach = (from: DataType): Mapping =>
      tuple(
        members.map((to) => part(from, to)),
        restAt,
      );
    if (source.kind !== "tuple") return item && fromEach(item);
    const pairwise = (targets: readonly DataType[]): Mapping[] =>
      source.members.map((from, index) => part(from, targets[index]!));
    if (source.restAt === restAt && source.members.length === members.length)
      return tuple(pairwise(members), restAt);
    if (source.restAt !== undefined) return fromEach(unionOfAll(source, source.members));
    const targets = membersAtLength(members, restAt, source.members.length);
    return targets && tuple(pairwise(targets));
  }
  if (target.kind !== "map" && target.kind !== "record") return undefined;
  const isPlain = source.kind === "object" && !writer.facts.structures[source.key]!.classId;
  const entry = isPlain
    ? unionOfAll(
        source,
        readableFields(source, writer.facts).map(({ type }) => type),
      )
    : source.kind === "map" || source.kind === "record"
      ? source.element
      : anything;
  if (!entry) return undefined;
  const key = part(source.kind === "map" ? source.key : TEXT, target.kind === "map" ? target.key : TEXT);
  return using(target.kind === "map" ? "mapMap" : "mapRecord", part(entry, target.element), key);
}

/** The type at each position of a tuple, if it can have this length. */
function membersAtLength(
  members: readonly DataType[],
  restAt: number | undefined,
  length: number,
): readonly DataType[] | undefined {
  const count = Math.max(0, length - members.length + 1);
  const all =
    restAt === undefined
      ? members
      : members.toSpliced(restAt, 1, ...Array<DataType>(count).fill(members[restAt]!));
  return all.length >= length && all.slice(length).every((one) => allows(one, "undefined")) ? all : undefined;
}

function unionOfAll(whole: DataType, types: readonly DataType[]): DataType {
  const members = [...new Map(types.flatMap(membersOf).map((type) => [typeKey(type.ref), type])).values()];
  if (members.length === 0) return { kind: "never", ref: whole.ref, marks: [] };
  const ref = { kind: "union", members: members.map((one) => one.ref) } as const;
  return members.length === 1 ? members[0]! : { kind: "union", members, ref, marks: [] };
}

export function noConversion(writer: Writer, source: DataType, target: DataType, site: Site): Mapping {
  const [from, to] = [nameOf(source), nameOf(target)];
  return writer.refuse({
    code: MAPPING_CODES.noConversion,
    place: site.place,
    problem: `Nothing converts ${from} to ${to}, for ${site.label}.`,
    fix: `Add a Converter<${from}, ${to}> bean, or give the field a converter in a MapperBuilder.`,
  });
}
