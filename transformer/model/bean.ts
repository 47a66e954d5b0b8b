import { pointsIn, type Code } from "./code.js";
import type { Annotation, ClassFacts, InstanceFacts, MemberFacts } from "./facts.js";
import type { Place } from "./problem.js";
import type { TypeRef } from "./type-ref.js";

/** `@Qualifier("x")` is `{ name: "Qualifier", attributes: { value: "x" } }`. */
export interface QualifierValue {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | boolean>>;
}

/** What an injection point asks for. */
export type Request =
  | TypeRequest
  /** The bean with this name, as in `@DependsOn`. */
  | { readonly kind: "name"; readonly name: string }
  /** A bean that the definition already knows. */
  | { readonly kind: "bean"; readonly bean: Bean }
  /** No bean: a feature supplies the value, such as a setting. */
  | { readonly kind: "supplied"; readonly code: Code; readonly mayBeAbsent: boolean };

export interface TypeRequest {
  readonly kind: "type";
  /** Without the markers and `undefined`; a collection is still whole. */
  readonly type: TypeRef;
  readonly qualifiers: readonly QualifierValue[];
  /** What it takes when there is no bean; nothing if it requires one. */
  readonly absent: "undefined" | "null" | undefined;
  readonly isProvider: boolean;
}

export type Collection = "array" | "set" | "map";

/** A place where a bean receives something. */
export interface Point {
  readonly name: string;
  readonly via:
    | "constructor"
    | "parameter"
    | "field"
    | "setter"
    | "method"
    | "depends-on"
    | "call"
    | "configuration"
    | "feature";
  readonly place: Place;
  readonly request: Request;
  /** The use may come later, so in a cycle the target need not be ready first. */
  readonly isDeferred?: boolean;
  /** Where the bean's code reads it synchronously, after injection. */
  readonly synchronousUses?: readonly Place[];
}

/** One piece of a bean's making. Its code is an expression that holds its injection points. */
export interface Step {
  readonly code: Code;
  readonly isAsync: boolean;
  /** The step is left out when one of its points has no value. */
  readonly skipIfAbsent?: boolean;
  /** The code is a whole call on the bean's recipe, such as `.add(step)`, that a feature wrote. */
  readonly isRecipeCall?: boolean;
}

export type BeanSource =
  | { readonly kind: "class"; readonly facts: ClassFacts }
  | { readonly kind: "method" | "provided"; readonly facts: ClassFacts; readonly member: MemberFacts }
  | { readonly kind: "feature"; readonly feature: string };

export interface Bean {
  name: string;
  aliases: string[];
  /** For messages: `class Checkout`, `TimeConfig.clock()`. */
  readonly label: string;
  readonly place: Place;
  readonly source: BeanSource;
  readonly annotations: readonly Annotation[];
  instance: InstanceFacts;
  /** The bean's type in the wiring. */
  typeCode: Code;
  scope: string;
  isLazy: boolean;
  isPrimary: boolean;
  isAutowireCandidate: boolean;
  order: number | undefined;
  qualifiers: QualifierValue[];
  /** Beans that must be ready first, though they are not handed over. */
  readonly prerequisites: Point[];
  /** Beans that its code may look up at any time. */
  readonly lookups: Point[];
  creation: Step;
  readonly steps: Step[];
  /** Its code may look up any bean. */
  reachesAnyBean: boolean;
  /** A feature needs the bean factory to build it, even where a plain line would do. */
  needsFactory: boolean;
}

export const isEager = (bean: Bean): boolean => bean.scope === "singleton" && !bean.isLazy;

/** The points that are filled before the bean exists. */
export const earlyPoints = (bean: Bean): Point[] => [...bean.prerequisites, ...pointsIn(bean.creation.code)];

export const latePoints = (bean: Bean): Point[] => [
  ...bean.steps.flatMap((step) => pointsIn(step.code)),
  ...bean.lookups,
];

/** A bean with the usual settings. */
export function newBean(
  essentials: Pick<Bean, "name" | "label" | "place" | "source" | "instance" | "typeCode" | "creation"> &
    Partial<Bean>,
): Bean {
  return {
    aliases: [],
    annotations: [],
    scope: "singleton",
    isLazy: false,
    isPrimary: false,
    isAutowireCandidate: true,
    order: undefined,
    qualifiers: [],
    prerequisites: [],
    lookups: [],
    steps: [],
    reachesAnyBean: false,
    needsFactory: false,
    ...essentials,
  };
}
