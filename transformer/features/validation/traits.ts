import type ts from "typescript";
import type { Feature } from "../../feature.js";
import { annotation } from "../../model/annotations.js";
import type { DataType } from "../../model/data-type.js";
import type { Annotation, InstanceFacts } from "../../model/facts.js";
import type { Place } from "../../model/problem.js";
import { isNamed } from "../../model/type-ref.js";
import type { Scanner } from "../../scan/scanner.js";

interface Typed {
  readonly name: string;
  readonly type: DataType;
  readonly annotations: readonly Annotation[];
  readonly place: Place;
}

/** A public method. Its own type and decorators are those of its result. */
export interface Method extends Typed {
  readonly parameters: readonly (Typed & { readonly isRest: boolean; readonly isOptional: boolean })[];
}

interface Trait {
  readonly isAsyncValidator?: boolean;
  readonly methods?: readonly Method[];
}

export const traitOf = (instance: InstanceFacts | undefined): Trait => instance?.traits["validation"] ?? {};

export const inspect: NonNullable<Feature["inspect"]> = (subject, scanner): Trait | undefined => {
  const isValidator = subject.types.some((type) => isNamed(type, "prewire#ConstraintValidator"));
  const isValidated = [subject, ...subject.members].some((target) => annotation(target, "Validated"));
  if (!isValidator && !isValidated) return undefined;
  return {
    isAsyncValidator: isValidator && answersLater(scanner, subject.type),
    methods: isValidated
      ? subject.type.getProperties().flatMap((property) => readMethod(scanner, property))
      : [],
  };
};

function answersLater({ checker }: Scanner, type: ts.Type): boolean {
  const method = type.getProperty("isValid");
  const result = method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
  return result !== undefined && checker.getAwaitedType(result) !== result;
}

function readMethod(scanner: Scanner, property: ts.Symbol): Method[] {
  const { ts, checker, data, annotations, sources } = scanner;
  // Of overloads, the implementation takes every call.
  const node = property.declarations?.findLast(
    (one) => ts.isMethodDeclaration(one) || ts.isMethodSignature(one),
  );
  if (!node || ts.isPrivateIdentifier(node.name) || String(property.escapedName).startsWith("__@")) return [];
  if (scanner.hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier)) return [];
  if (sources.input.program.isSourceFileDefaultLibrary(node.getSourceFile())) return [];
  const signatures = checker.getNonNullableType(checker.getTypeOfSymbol(property)).getCallSignatures();
  const signature = signatures.length === 1 ? signatures[0] : checker.getSignatureFromDeclaration(node);
  if (!signature) return [];
  const parameters = signature.parameters.map((symbol, index) => {
    const parameter = symbol.valueDeclaration as ts.ParameterDeclaration;
    return {
      name: ts.isIdentifier(parameter.name) ? symbol.name : `arg${index}`,
      type: data.read(checker.getTypeOfSymbol(symbol), parameter.type),
      annotations: annotations.of(parameter),
      place: scanner.placeOf(parameter.name),
      isRest: parameter.dotDotDotToken !== undefined,
      isOptional: parameter.initializer !== undefined,
    };
  });
  const type = data.read(signature.getReturnType(), node.type);
  return [
    {
      name: property.name,
      type,
      annotations: annotations.of(node),
      place: scanner.placeOf(node.name),
      parameters,
    },
  ];
}
