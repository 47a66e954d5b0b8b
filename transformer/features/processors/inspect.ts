import type ts from "typescript";
import type { Feature } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import { isNamed, type NamedType, type TypeRef } from "../../model/type-ref.js";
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
}

const METHODS = { before: "postProcessBeforeInitialization", after: "postProcessAfterInitialization" };

export const traitOf = (bean: Bean): Trait => (bean.instance.traits["processors"] as Trait | undefined) ?? {};

export const inspect: NonNullable<Feature["inspect"]> = (subject, scanner): Trait | undefined => {
  const isProcessor = declares(subject.types, "BeanPostProcessor");
  const factory = subject.types.find((type): type is NamedType => isNamed(type, "prewire#FactoryBean"));
  if (!isProcessor && !factory) return undefined;
  const isAsync = (name: string): boolean => readMethod(scanner, subject.type, name)?.isAsync === true;
  const type = factory?.args[0];
  const isSingleton = type && singletonAnswer(scanner, subject.type);
  return {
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
