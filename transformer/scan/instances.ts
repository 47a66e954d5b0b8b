import type ts from "typescript";
import type { Annotation, InstanceFacts, MemberFacts } from "../model/facts.js";
import type { TypeRef } from "../model/type-ref.js";
import { readMembers } from "./members.js";
import type { Scanner } from "./scanner.js";

/** A bean's type, as it is shown to a feature's `inspect`. */
export interface Inspection {
  readonly types: readonly TypeRef[];
  readonly members: readonly MemberFacts[];
  /** Those on the class, or on the method or field that declares the bean. */
  readonly annotations: readonly Annotation[];
  readonly isClass: boolean;
}

/** What is known of a bean's objects. `instanceType` is a function because the checker is slow to answer. */
export function readInstance(
  scanner: Scanner,
  type: TypeRef,
  instanceType: () => ts.Type,
  annotations: readonly Annotation[],
  isClass = false,
): InstanceFacts {
  const types = scanner.hierarchy.supertypes(type);
  const members = readMembers(scanner, {
    ancestors: scanner.hierarchy.ancestors(type),
    instanceType,
    declaresBeans: isClass,
  });
  const subject = {
    types,
    members,
    annotations,
    isClass,
    get type(): ts.Type {
      return instanceType();
    },
  };
  const traits: Record<string, unknown> = {};
  for (const feature of scanner.features) {
    const trait = feature.inspect?.(subject, scanner);
    if (trait !== undefined) traits[feature.name] = trait;
  }
  return {
    type,
    types,
    members,
    traits,
    ...(scanner.readsData(annotations) && { data: scanner.data.read(instanceType()) }),
  };
}
