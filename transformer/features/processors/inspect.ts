import type ts from "typescript";
import type { Feature } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import { isNamed, type NamedType, type TypeRef } from "../../model/type-ref.js";
import { evaluate, Unreadable } from "../../scan/constants.js";
import type { Scanner } from "../../scan/scanner.js";
import { declares, readMethod } from "../lifecycle/methods.js";

export type Moment = "before" | "after";

export interface Product {
  readonly type: TypeRef;
  readonly types: readonly TypeRef[];
  readonly isAsync: boolean;
  /** Absent where only the running program can tell. */
  readonly isSingleton?: boolean;
}

interface Trait {
  /** The moments at which a bean post-processor returns a promise. */
  readonly awaits?: readonly Moment[];
  readonly product?: Product;
  /** What `getOrder()` returns, where that is a constant. */
  readonly order?: number;
}

const METHODS = { before: "postProcessBeforeInitialization", after: "postProcessAfterInitialization" };

export const traitOf = (bean: Bean): Trait => (bean.instance.traits["processors"] as Trait | undefined) ?? {};

export const inspect: NonNullable<Feature["inspect"]> = (subject, scanner): Trait | undefined => {
  const isProcessor = declares(subject.types, "BeanPostProcessor");
  const factory = subject.types.find((type): type is NamedType => isNamed(type, "prewire#FactoryBean"));
  const order = declares(subject.types, "Ordered") ? orderAnswer(scanner, subject.type) : undefined;
  if (!isProcessor && !factory && order === undefined) return undefined;
  const isAsync = (name: string): boolean => readMethod(scanner, subject.type, name)?.isAsync === true;
  const type = factory?.args[0];
  const isSingleton = type && singletonAnswer(scanner, subject.type);
  return {
    ...(order !== undefined && { order }),
    awaits: (["before", "after"] as const).filter((moment) => isAsync(METHODS[moment])),
    ...(type && {
      product: {
        type,
        types: scanner.hierarchy.supertypes(type),
        isAsync: isAsync("getObject"),
        ...(isSingleton !== undefined && { isSingleton }),
      },
    }),
  };
};

/** What `isSingleton()` gives, if it is absent, has a literal type or only returns a literal. */
function singletonAnswer({ ts, checker }: Scanner, type: ts.Type): boolean | undefined {
  const symbol = checker.getPropertyOfType(type, "isSingleton");
  if (!symbol) return true;
  const node = symbol.valueDeclaration;
  const [first] = node && ts.isMethodDeclaration(node) ? (node.body?.statements ?? []) : [];
  const result =
    first && ts.isReturnStatement(first) && first.expression
      ? checker.getTypeAtLocation(first.expression)
      : checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.getReturnType();
  return result && result.flags & ts.TypeFlags.BooleanLiteral
    ? checker.typeToString(result) === "true"
    : undefined;
}

/** What `getOrder()` gives, if it has a literal type or only returns a constant. */
function orderAnswer(scanner: Scanner, type: ts.Type): number | undefined {
  const { ts, checker } = scanner;
  const symbol = checker.getPropertyOfType(type, "getOrder");
  const declared = symbol && checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.getReturnType();
  if (declared?.isNumberLiteral()) return declared.value;
  const node = symbol?.valueDeclaration;
  const [first] = node && ts.isMethodDeclaration(node) ? (node.body?.statements ?? []) : [];
  if (!first || !ts.isReturnStatement(first) || !first.expression) return undefined;
  const returned = checker.getTypeAtLocation(first.expression);
  if (returned.isNumberLiteral()) return returned.value;
  try {
    const value = evaluate(scanner, first.expression);
    return typeof value === "number" && Number.isFinite(value) ? value : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
