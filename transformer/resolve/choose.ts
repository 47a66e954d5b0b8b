import { namesOf, type Bean, type Point, type TypeRequest } from "../model/bean.js";
import type { Edge } from "../model/graph.js";
import { collectionOf, isPrimitive, type TypeRef } from "../model/type-ref.js";
import type { Catalog } from "./catalog.js";

export type Choice = Pick<Edge, "outcome" | "targets" | "collection" | "rivals" | "ranks" | "mayBeAbsent">;

const found = (targets: readonly Bean[]): Choice => ({ outcome: "found", targets });

export const mayGoWithout = ({ absent, provider }: TypeRequest): boolean =>
  (absent ?? provider?.absent) !== undefined;

/** `retries = 3` is a default, and no request for whichever bean happens to be a number. */
export const isByNameOnly = (request: TypeRequest): boolean =>
  mayGoWithout(request) &&
  request.qualifiers.length === 0 &&
  isPrimitive(collectionOf(request.type)?.element ?? request.type);

/** What fills a point, if the `passed` beans do not exist. index/verdicts.ts words the same rules. */
export function choose(catalog: Catalog, from: Bean, point: Point, passed?: ReadonlySet<Bean>): Choice {
  const { request } = point;
  if (request.kind === "supplied") return { outcome: "supplied", targets: [] };
  if (request.kind === "bean") return found([request.bean]);
  if (request.kind === "name") {
    const named = catalog.named(request.name).filter((bean) => !passed?.has(bean));
    const isOpen = named.some(({ condition }) => condition !== true);
    return named.length > 0 ? found(isOpen ? named : named.slice(0, 1)) : { outcome: "missing", targets: [] };
  }

  const isOptional = mayGoWithout(request);
  const nothing: Choice = { outcome: isOptional && !point.isRequired ? "absent" : "missing", targets: [] };
  const isNamed = (bean: Bean): boolean => namesOf(bean).includes(point.name);
  const whole = candidates(catalog, request, request.type, passed);
  const collection = collectionOf(request.type);
  if (isByNameOnly(request)) return whole.some(isNamed) ? found(whole.filter(isNamed).slice(0, 1)) : nothing;

  const others = whole.filter((bean) => bean !== from);
  if (!collection) {
    const foreign = others.filter((bean) => !isMadeBy(bean, from));
    // A bean can take itself only once it exists.
    const mayTakeItself = !isOptional || !["constructor", "parameter"].includes(point.via);
    const pool = foreign.length > 0 ? foreign : others.length > 0 || !mayTakeItself ? others : whole;
    return pool.length > 0 ? decide(pool, isNamed) : nothing;
  }

  const hasOwnName = request.type.kind === "named" && request.type.aliasOf !== undefined;
  const isAskedFor = request.qualifiers.length > 0 || hasOwnName;
  if (others.some(isNamed) || (isAskedFor && others.length > 0))
    return decide(isAskedFor ? others : others.filter(isNamed), isNamed);
  const elements = candidates(catalog, request, collection.element).filter((bean) => bean !== from);
  if (elements.length === 0 && others.length > 0) return decide(others, isNamed);
  return elements.length === 0 && (isOptional || point.isRequired)
    ? nothing
    : { ...found(elements), collection: collection.kind };
}

const isMadeBy = ({ source }: Bean, maker: Bean): boolean =>
  source.kind === "method" && source.owner === maker && !source.member.isStatic;

function candidates(
  catalog: Catalog,
  { qualifiers }: TypeRequest,
  type: TypeRef,
  passed?: ReadonlySet<Bean>,
): Bean[] {
  const { exact, loose } = catalog.ofType(type);
  const qualified = qualifiers.length > 0 ? catalog.qualified(qualifiers) : undefined;
  const among = (beans: ReadonlySet<Bean>): Bean[] =>
    (
      qualified?.filter((bean) => beans.has(bean)) ?? [...beans].filter((bean) => bean.isAutowireCandidate)
    ).filter((bean) => !passed?.has(bean));
  const best = among(exact);
  return best.length > 0 ? best : among(loose);
}

function decide(all: readonly Bean[], isNamed: (bean: Bean) => boolean): Choice {
  // A child's bean hides its parent's.
  const nearest = all.reduce((least, { distance }) => Math.min(least, distance), Infinity);
  const pool = all.filter(({ distance }) => distance === nearest);
  const primaries = pool.filter((bean) => bean.isPrimary);
  const named = pool.filter(isNamed);
  const left = primaries.length > 0 ? primaries : named.length > 0 ? named : pool;
  return left.length === 1 ? found(left) : { outcome: "ambiguous", targets: [], rivals: left };
}
