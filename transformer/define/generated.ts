import type { Definer } from "../feature.js";
import { namesOf, newBean, type Bean, type Point } from "../model/bean.js";
import { pointsIn, type Code } from "../model/code.js";
import { present, type DataType } from "../model/data-type.js";
import type { Place } from "../model/problem.js";
import { isNamed, typeKey, typeName, type NamedType, type TypeRef } from "../model/type-ref.js";
import { decapitalize } from "../support/words.js";

/** A type such as `Mapper<A, B>` that a point asks for and no bean has. */
export interface Demand {
  readonly type: NamedType;
  /** The structures of its type arguments. */
  readonly args: readonly DataType[];
  /** The first point that asks. */
  readonly place: Place;
}

export const pointsOf = (bean: Bean): Point[] => [
  ...bean.prerequisites,
  ...pointsIn([bean.creation.code, bean.steps.map((step) => step.code)]),
  ...bean.lookups,
];

/** What is asked for of the type with this id, each type once. Call it in `refine`, when a parent's beans are there. */
export function demandsFor({ application }: Definer, id: string): Demand[] {
  const asking = application.beans.flatMap((bean) =>
    pointsOf(bean).filter(({ request }) => request.kind === "type" && isNamed(request.type, id)),
  );
  if (asking.length === 0) return [];
  const met = new Set(
    application.beans
      .filter((bean) => bean.isAutowireCandidate)
      .flatMap((bean) => bean.instance.types.filter((type) => isNamed(type, id)).map(typeKey)),
  );
  return asking.flatMap(({ request, data, place }) => {
    if (request.kind !== "type" || request.qualifiers.length > 0) return [];
    const { type } = request;
    if (!isNamed(type, id) || met.has(typeKey(type))) return [];
    met.add(typeKey(type));
    return [{ type, args: argumentsOf(data, id), place }];
  });
}

export function argumentsOf(data: DataType | undefined, id: string): readonly DataType[] {
  const type = data && present(data);
  if (type?.kind !== "opaque") return [];
  return isNamed(type.ref, "prewire#Provider") ? argumentsOf(type.args[0], id) : type.args;
}

export interface Generated extends Partial<Omit<Bean, "creation">> {
  readonly feature: string;
  readonly code: Code;
  readonly typeCode: Code;
  /** Types that it has beside the demanded one. */
  readonly supertypes?: readonly TypeRef[];
}

/** Adds the bean for a demand. `Mapper<Row, Pet>` is named `rowToPetMapper`, with a number if that is taken. */
export function addGeneratedBean(
  { application }: Definer,
  { type, place }: Pick<Demand, "type" | "place">,
  { feature, code, supertypes = [], name: wanted = nameFor(type), ...rest }: Generated,
): Bean {
  const taken = new Set(application.beans.flatMap(namesOf));
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  const bean = newBean({
    name,
    label: `the generated ${typeName(type)}`,
    place,
    source: { kind: "feature", feature },
    instance: { type, types: [type, ...supertypes], members: [], traits: {} },
    // The code may become the body of an arrow function.
    creation: { code: isObjectLiteral(code) ? ["(", code, ")"] : code, isAsync: false },
    ...rest,
  });
  application.beans.push(bean);
  return bean;
}

const isObjectLiteral = (code: Code): boolean =>
  typeof code === "object" && "open" in code && code.open === "{";

const MAX_ARGUMENT_NAME = 40;

function nameFor({ name, args }: NamedType): string {
  const wordsOf = (type: TypeRef): string =>
    (
      typeName(type)
        .replaceAll("[]", " array")
        .replaceAll("|", "or")
        .match(/[A-Za-z\d]+/g) ?? []
    )
      .map((word) => word[0]!.toUpperCase() + word.slice(1))
      .join("")
      .slice(0, MAX_ARGUMENT_NAME);
  return decapitalize(args.map(wordsOf).join("To") + name);
}
