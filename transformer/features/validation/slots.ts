import { isNamed } from "../../model/type-ref.js";
import type { DataType } from "../../model/data-type.js";
import type { Facts } from "../../model/facts.js";
import type { Place } from "../../model/problem.js";
import { fromDecorators, fromMarks, type Constraint } from "./constraints.js";

/** Something to check: a field, an argument, a result or a whole value. */
export interface Slot {
  readonly type: DataType;
  /** Those of its decorators. Markers are in `type`. */
  readonly constraints: readonly Constraint[];
  /** The decorators of the objects in it apply. */
  readonly cascades: boolean;
  readonly place: Place;
}

export interface FieldSlot extends Slot {
  readonly name: string;
  /** Plain data of the class's shape lacks it. */
  readonly isGetter: boolean;
}

export const hasValid = (constraints: readonly Constraint[]): boolean =>
  constraints.some(({ name }) => name === "Valid");

export function fieldSlots(facts: Facts, key: string, isDecorated: boolean, fallback: Place): FieldSlot[] {
  const { fields, classId } = facts.structures[key]!;
  const members = (classId && facts.classes.find(({ id }) => id === classId)?.members) || [];
  const hidden = members.flatMap(
    ({ kind, isPublic, isStatic, parameters: [value], name, annotations, place }) =>
      kind === "field" &&
      !isPublic &&
      !isStatic &&
      isDecorated &&
      value?.data &&
      fromDecorators(annotations).length > 0
        ? [{ name, annotations, place, type: value.data, access: "mutable" }]
        : [],
  );
  return [...fields, ...hidden].flatMap(({ name, type, annotations, access, place = fallback }) => {
    const constraints = isDecorated ? fromDecorators(annotations) : [];
    const isGetter = access === "getter";
    if (access === "setter" || (isGetter && constraints.length + fromMarks(type, place).length === 0))
      return [];
    // An interface has nowhere to put @Valid.
    const cascades = isDecorated && (classId === undefined || hasValid(constraints));
    return [{ name, type, constraints, cascades, place, isGetter }];
  });
}

export function partsOf(type: DataType): readonly DataType[] {
  if (type.kind === "union" || type.kind === "tuple") return type.members;
  return type.kind === "map" ? [type.key, type.element] : "element" in type ? [type.element] : [];
}

export const awaitedData = (type: DataType): DataType | undefined =>
  type.kind === "opaque" && isNamed(type.ref, "Promise", "PromiseLike") ? type.args[0] : undefined;

/** The constraints that hold anywhere in some slots, and the structures that they lead to. */
export function reach(
  facts: Facts,
  slots: readonly Slot[],
): { constraints: Constraint[]; keys: Set<string> } {
  const constraints: Constraint[] = [];
  const keys = new Set<string>();
  const met = new Set<string>();
  const pending = [...slots];
  for (const { type, place, ...slot } of pending) {
    const own = [...slot.constraints, ...fromMarks(type, place)];
    const cascades = slot.cascades || hasValid(own);
    constraints.push(...own.filter(({ name }) => name !== "Valid"));
    pending.push(...partsOf(type).map((part) => ({ type: part, constraints: [], cascades, place })));
    if (type.kind !== "object" || met.has(`${cascades} ${type.key}`)) continue;
    met.add(`${cascades} ${type.key}`);
    keys.add(type.key);
    if (cascades) constraints.push(...fromDecorators(facts.structures[type.key]!.annotations));
    pending.push(...fieldSlots(facts, type.key, cascades, place));
  }
  return { constraints, keys };
}

export const isConstrained = (facts: Facts, slot: Slot): boolean =>
  reach(facts, [slot]).constraints.length > 0;
