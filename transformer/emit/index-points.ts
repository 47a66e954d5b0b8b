import type { IndexApplication, IndexEdge, IndexMatch, IndexPoint, PointRef } from "../index/format.js";
import type { Bean } from "../model/bean.js";
import type { Edge, Graph } from "../model/graph.js";
import { collectionOf, typeKey, type TypeRef } from "../model/type-ref.js";
import { Catalog } from "../resolve/catalog.js";
import { isByNameOnly, mayGoWithout } from "../resolve/choose.js";
import { sortedBy, uniqueBy } from "../support/collections.js";

type Variants = ReadonlyMap<Bean, string>;

const unlessEmpty = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length > 0 ? items : undefined;

/** Losers are not listed: readers derive them from types, so that a new bean changes no other's lines. */
export function pointEntries(
  beans: readonly Bean[],
  variants: Variants,
  graph: Graph,
): Pick<IndexApplication, "edges" | "points" | "matches"> {
  const edges: IndexEdge[] = [];
  const points: IndexPoint[] = [];
  for (const bean of beans) {
    const described = graph.edgesOf(bean).map((edge) => ({
      name: `${edge.point.via} ${edge.point.name}`,
      request: requestOf(edge),
      targets: targetsOf(edge, variants),
      edge,
    }));
    const seen = new Map<string, number>();
    // Two methods may have parameters of one name, and their position must not order them.
    for (const { name, request, targets, edge } of sortedBy(
      described,
      ({ name, request, targets }) => `${name}\0${JSON.stringify([request, targets])}`,
    )) {
      const count = (seen.get(name) ?? 0) + 1;
      seen.set(name, count);
      const [from, fromVariant] = [bean.name, variants.get(bean)];
      const at = { via: edge.point.via, point: edge.point.name, nth: count > 1 ? count : undefined };
      if (request) points.push({ from, fromVariant, ...at, ...request });
      for (const { to, toVariant, ...rest } of targets)
        edges.push({ from, fromVariant, to, toVariant, ...at, ...rest });
    }
  }
  return { edges, points: unlessEmpty(points), matches: unlessEmpty(matchesOf(graph)) };
}

function requestOf({ point: { request, isRequired } }: Edge): Omit<IndexPoint, keyof PointRef> | undefined {
  if (request.kind === "supplied")
    return {
      supplied: request.what ?? "value",
      keys: unlessEmpty([...new Set(request.keys)].sort()),
      optional: request.mayBeAbsent || undefined,
    };
  if (request.kind !== "type") return undefined;
  const element = collectionOf(request.type)?.element;
  return {
    type: typeKey(request.type),
    element: element && typeKey(element),
    qualifiers: unlessEmpty(request.qualifiers),
    optional: (mayGoWithout(request) && !isRequired) || undefined,
    provider: request.provider && true,
    byName: isByNameOnly(request) || undefined,
  };
}

function targetsOf(
  { targets, ranks = [], collection, timing }: Edge,
  variants: Variants,
): Omit<IndexEdge, keyof PointRef>[] {
  const rankOf = new Map(ranks.flatMap((rank, position) => rank.map((bean) => [bean, position + 1])));
  return sortedBy(targets, (bean) => `${bean.name}\0${variants.get(bean) ?? ""}`).map((target) => ({
    to: target.name,
    toVariant: variants.get(target),
    collection,
    deferred: timing === "lookup" || undefined,
    rank: rankOf.get(target),
  }));
}

/** The fits that a reader cannot find by comparing the text of types. */
function matchesOf(graph: Graph): IndexMatch[] {
  const wanted = graph.edges.flatMap(({ point: { request } }): TypeRef[] =>
    request.kind === "type" ? [request.type, collectionOf(request.type)?.element ?? request.type] : [],
  );
  const namesOf = (beans: Bean[]): IndexMatch["beans"] =>
    unlessEmpty([...new Set(beans.map(({ name }) => name))].sort());
  let catalog: Catalog | undefined;
  const matches = uniqueBy(wanted, typeKey).flatMap((type) => {
    const key = typeKey(type);
    const others = graph
      .beansOfType(type)
      .filter(({ instance }) => !instance.types.map(typeKey).includes(key));
    if (others.length === 0) return [];
    const { exact } = (catalog ??= new Catalog(graph.beans)).ofType(type);
    return {
      type: key,
      beans: namesOf(others.filter((bean) => exact.has(bean))),
      loose: namesOf(others.filter((bean) => !exact.has(bean))),
    };
  });
  return sortedBy(matches, ({ type }) => type);
}
