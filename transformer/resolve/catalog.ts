import { inOrder, namesOf, type Bean, type QualifierValue } from "../model/bean.js";
import { isKeyword, mentions, typeFamily, typeKey, type TypeRef } from "../model/type-ref.js";
import { groupBy, memo } from "../support/collections.js";

interface Entry {
  readonly bean: Bean;
  readonly type: TypeRef;
}

/** The beans that have a type. `loose` ones have it only because an argument of theirs is `any`. */
export interface Matches {
  readonly exact: ReadonlySet<Bean>;
  readonly loose: ReadonlySet<Bean>;
}

/** Finds beans by type, name and qualifier, without a search through all of them. */
export class Catalog {
  readonly #byKey: Map<string, Entry[]>;
  readonly #byFamily: Map<string, Entry[]>;
  readonly #looseByFamily: Map<string, Entry[]>;
  readonly #byName = new Map<string, Bean[]>();
  readonly #byQualifier = new Map<string, Set<Bean>>();
  readonly #matches = new Map<string, Matches>();

  constructor(all: readonly Bean[]) {
    const beans = inOrder(all);
    const entries = beans.flatMap((bean) => bean.instance.types.map((type) => ({ bean, type })));
    this.#byKey = groupBy(entries, ({ type }) => typeKey(type));
    this.#byFamily = groupBy(entries, ({ type }) => typeFamily(type));
    this.#looseByFamily = groupBy(
      entries.filter(({ type }) => mentions(type, "any")),
      ({ type }) => typeFamily(type),
    );
    for (const bean of beans) {
      for (const name of namesOf(bean)) memo(this.#byName, name, () => []).push(bean);
      const labels = namesOf(bean).map((value) => ({ name: "Qualifier", attributes: { value } }));
      for (const qualifier of [...labels, ...bean.qualifiers])
        memo(this.#byQualifier, qualifierKey(qualifier), () => new Set()).add(bean);
    }
  }

  named(name: string): readonly Bean[] {
    return this.#byName.get(name) ?? [];
  }

  /** In the order of injected collections. */
  ofType(wanted: TypeRef): Matches {
    return memo(this.#matches, typeKey(wanted), () => {
      if (wanted.kind === "intersection") {
        const [first, ...rest] = wanted.members.map((member) => this.ofType(member).exact);
        return {
          exact: new Set([...first!].filter((bean) => rest.every((other) => other.has(bean)))),
          loose: new Set(),
        };
      }
      const family = typeFamily(wanted);
      const beansOf = (entries: Entry[] | undefined, isLoose: boolean): Set<Bean> =>
        new Set((entries ?? []).filter(({ type }) => fits(wanted, type, isLoose)).map(({ bean }) => bean));
      const hasWildcard = mentions(wanted, "any", "unknown");
      return {
        exact: beansOf(hasWildcard ? this.#byFamily.get(family) : this.#byKey.get(typeKey(wanted)), false),
        loose: beansOf(this.#looseByFamily.get(family), true),
      };
    });
  }

  /** The beans that answer to every one of the qualifiers. */
  qualified(qualifiers: readonly QualifierValue[]): Bean[] {
    const carriers = this.#byQualifier.get(qualifierKey(qualifiers[0]!)) ?? [];
    return [...carriers].filter((bean) => qualifiers.every((qualifier) => answersTo(bean, qualifier)));
  }
}

const qualifierKey = ({ name, attributes }: QualifierValue): string =>
  name === "Qualifier" ? `=${attributes["value"]}` : `@${name}`;

/** A bean that is no autowire candidate answers to its names alone. */
function answersTo(bean: Bean, wanted: QualifierValue): boolean {
  if (wanted.name === "Qualifier" && namesOf(bean).includes(wanted.attributes["value"] as string))
    return true;
  return (
    bean.isAutowireCandidate &&
    bean.qualifiers.some(
      ({ name, attributes }) =>
        name === wanted.name &&
        Object.entries(wanted.attributes).every(([key, value]) => attributes[key] === value),
    )
  );
}

function fits(wanted: TypeRef, type: TypeRef, isLoose: boolean): boolean {
  if (isKeyword(wanted, "any", "unknown") || (isLoose && isKeyword(type, "any"))) return true;
  if (wanted.kind === "array" && type.kind === "array") return fits(wanted.element, type.element, isLoose);
  if (wanted.kind !== "named" || type.kind !== "named") return typeKey(wanted) === typeKey(type);
  return wanted.id === type.id && wanted.args.every((arg, index) => fits(arg, type.args[index]!, isLoose));
}
