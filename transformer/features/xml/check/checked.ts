import type { DataType } from "../../../model/data-type.js";
import type { Annotation, ClassFacts, InstanceFacts, ParameterFacts } from "../../../model/facts.js";
import type { Place } from "../../../model/problem.js";
import type { TypeRef } from "../../../model/type-ref.js";
import type { Definition, Resource, Text } from "../definitions.js";

/** A value, with what the checker said of the type that takes it. */
export type Value = { readonly place: Place } & (
  | { readonly kind: "text"; readonly text: string; readonly target: DataType }
  | { readonly kind: "null" | "undefined" }
  | Reference
  | { readonly kind: "idref"; readonly name: string }
  | { readonly kind: "bean"; readonly beans: readonly Checked[] }
  | { readonly kind: "autowired"; readonly parameter: ParameterFacts }
  | { readonly kind: "array" | "set"; readonly items: readonly Value[]; readonly args: readonly TypeRef[] }
  | {
      readonly kind: "map" | "record";
      readonly entries: readonly (readonly [Value, Value])[];
      readonly args: readonly TypeRef[];
    }
);

/** Which bean has the name depends on the root, so the verdict waits for the graph. */
export interface Reference {
  readonly kind: "ref";
  readonly name: string;
  readonly isInParent: boolean;
  readonly wanted: string;
  /** The keys of the types that go by this name and do not fit. */
  readonly misfits: readonly string[];
}

export interface Access {
  readonly name: string;
  readonly isMethod: boolean;
  /** In a collection: the method's first argument, or else the index. */
  readonly key?: Value;
}

export interface Assignment {
  readonly name: string;
  /** What leads to the owner of a compound property. */
  readonly path: readonly (Access & { readonly mayBeAbsent: boolean; readonly written: string })[];
  readonly target: Access & { readonly isPublic: boolean; readonly isAsync: boolean };
  readonly value: Value;
  /** It comes from autowiring, and so is left out where there is no bean. */
  readonly isImplied: boolean;
}

export type Creation =
  | { readonly kind: "failed" }
  | { readonly kind: "value"; readonly value: Value }
  | {
      readonly kind: "new";
      readonly classId: string;
      readonly names: readonly string[];
      readonly args: readonly Value[];
    }
  | {
      readonly kind: "call";
      /** A class's id, or the factory bean. */
      readonly holder: string | Value;
      readonly method: string;
      readonly names: readonly string[];
      readonly args: readonly Value[];
      readonly isAsync: boolean;
    };

/** A definition that has been held against the types. */
export interface Checked {
  readonly definition: Definition;
  readonly annotations: readonly Annotation[];
  readonly instance: InstanceFacts;
  /** Absent for a collection, and where the class is not known. */
  readonly facts?: ClassFacts;
  readonly creation: Creation;
  readonly assignments: readonly Assignment[];
  readonly replacements: readonly { readonly method: string; readonly replacer: Value }[];
  /** Where a placeholder chooses the class: this one and all, each as `path#Export`. */
  readonly choice?: { readonly own: string; readonly all: readonly string[]; readonly text: Text };
}

/** What the `@ImportResource` of one class brings in. */
export interface Imported {
  readonly ownerId: string;
  readonly resource: Resource;
  readonly beans: readonly Checked[];
}
