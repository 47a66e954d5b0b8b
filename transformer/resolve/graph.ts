import { earlyPoints, type Bean, type Point } from "../model/bean.js";
import { pointsIn } from "../model/code.js";
import type { Application, Edge, Graph } from "../model/graph.js";
import { memo } from "../support/collections.js";
import { cyclicComponents, groupOf, trail } from "../support/graphs.js";
import { findAsynchrony, urgencyOf, type Links } from "./asynchrony.js";
import { Catalog } from "./catalog.js";
import { chooseAmongConditional } from "./ranks.js";

/** Finds the beans for every point, and what follows from that. */
export function resolveGraph(application: Application): Graph {
  const { beans, rootBean } = application;
  const catalog = new Catalog(beans);
  const edgesByBean = new Map(beans.map((bean) => [bean, resolveBean(catalog, bean)]));
  const edges = [...edgesByBean.values()].flat();
  const edgeByPoint = new Map(edges.map((edge) => [edge.point, edge]));

  const links = linksOf(edges);
  const { atStart, onDemand, waits } = findAsynchrony(beans, links);
  const cycles = groupOf(cyclicComponents(beans, links.needs));
  const dependants = shortestPaths(beans, links);

  return {
    ...application,
    edges,
    edgeAt: (point) => edgeByPoint.get(point)!,
    edgesOf: (bean) => edgesByBean.get(bean)!,
    beansNamed: (name) => catalog.named(name),
    beansOfType: (type) => [...new Set([...catalog.ofType(type).exact, ...catalog.ofType(type).loose])],
    startsAsynchronously: (bean) => atStart.has(bean),
    isAsyncOnDemand: (bean) => onDemand.has(bean),
    waitsOf: (bean) => waits.get(bean) ?? [],
    cycleOf: (bean) => cycles.get(bean),
    dependantOf: (bean) => dependants.get(bean),
    pathTo(bean) {
      const path = trail(bean, (link) => dependants.get(link));
      return (path.includes(rootBean) ? path : [rootBean, ...path]).map(({ name }) => name);
    },
  };
}

function resolveBean(catalog: Catalog, from: Bean): Edge[] {
  const resolve = (points: readonly Point[], timing: Edge["timing"]): Edge[] =>
    points.map((point) => ({
      from,
      point,
      timing: point.request.kind === "type" && point.request.provider ? "lookup" : timing,
      ...chooseAmongConditional(catalog, from, point),
    }));
  return [
    ...resolve(earlyPoints(from), "construction"),
    ...resolve(pointsIn(from.steps.map((step) => step.code)), "injection"),
    ...resolve(from.lookups, "lookup"),
  ];
}

function linksOf(edges: readonly Edge[]): Links {
  const [needs, neededBy] = [1, 2].map(() => new Map<Bean, Bean[]>());
  const lookups = new Map<Bean, Edge[]>();
  for (const edge of edges) {
    const { from, targets, timing } = edge;
    if (timing === "lookup") {
      memo(lookups, from, () => []).push(edge);
      continue;
    }
    for (const target of targets) {
      memo(needs!, from, () => []).push(target);
      memo(neededBy!, target, () => []).push(from);
    }
  }
  return {
    needs: (bean) => needs!.get(bean) ?? [],
    neededBy: (bean) => neededBy!.get(bean) ?? [],
    looksUp: (bean, urgency) =>
      (lookups.get(bean) ?? []).flatMap(({ point, targets }) => (urgencyOf(point) >= urgency ? targets : [])),
  };
}

/** Each bean's dependant on a shortest path from a bean that nothing needs. */
function shortestPaths(beans: readonly Bean[], links: Links): Map<Bean, Bean | undefined> {
  const dependants = new Map<Bean, Bean | undefined>();
  const spreadFrom = (starts: Bean[]): void => {
    for (const start of starts) dependants.set(start, undefined);
    for (const bean of starts) {
      for (const target of links.needs(bean)) {
        if (dependants.has(target)) continue;
        dependants.set(target, bean);
        starts.push(target);
      }
    }
  };
  spreadFrom(beans.filter((bean) => links.neededBy(bean).length === 0));
  for (const bean of beans) if (!dependants.has(bean)) spreadFrom([bean]);
  return dependants;
}
