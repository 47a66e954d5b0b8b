import { isEager, type Bean } from "../model/bean.js";
import type { Graph } from "../model/graph.js";

export interface StartUp {
  readonly sequence: readonly Bean[];
  /** The beans that start-up may ask for before their place in the sequence, or that have no place. */
  readonly outOfTurn: ReadonlySet<Bean>;
}

interface Visit {
  readonly bean: Bean;
  readonly needs: readonly Bean[];
  next: number;
}

/**
 * Spring makes beans depth first, in the order of their definitions. A dependency can get a place of
 * its own ahead of its dependant as long as that changes nothing in this order. From the first one that
 * cannot, such as a lazy bean, the rest are made when they are asked for.
 */
export function orderStartUp(graph: Graph): StartUp {
  const placed = new Set(
    graph.beans.filter(({ source, isExternal }) => isExternal || source.kind === "provided"),
  );
  const outOfTurn = new Set<Bean>();
  let isAllReachable = false;

  /** The beans that the making of this one may ask for. */
  const reachOf = (bean: Bean): readonly Bean[] => {
    if (bean.reachesAnyBean && !isAllReachable) {
      isAllReachable = true;
      return graph.beans;
    }
    const held = graph
      .edgesOf(bean)
      .flatMap(({ point, targets }) =>
        point.via === "configuration" ? targets : targets.flatMap((target) => [target, ...target.handsOut]),
      );
    return bean.steps.length > 0 ? [...held, ...bean.handsOut] : held;
  };
  const place = (bean: Bean): void => {
    // Nothing in a statement would ask for a prerequisite that has no place.
    if (bean.prerequisites.some((point) => graph.edgeAt(point).targets.some((target) => !placed.has(target))))
      outOfTurn.add(bean);
    placed.add(bean);
    const pending = [...reachOf(bean)];
    for (const other of pending) {
      if (placed.has(other) || outOfTurn.has(other)) continue;
      outOfTurn.add(other);
      for (const further of reachOf(other)) pending.push(further);
    }
  };
  const visitOf = (bean: Bean): Visit => ({
    bean,
    needs:
      outOfTurn.has(bean) || bean.condition !== true
        ? []
        : graph.edgesOf(bean).flatMap(({ timing, targets }) => (timing === "construction" ? targets : [])),
    next: 0,
  });

  for (const start of graph.beans) {
    if (!isEager(start) || placed.has(start)) continue;
    const stack = [visitOf(start)];
    // Set when a bean is due that has no place of its own, until the singleton that needs it is placed.
    let isHeldUp = false;
    for (let top; (top = stack.at(-1));) {
      const need: Bean | undefined = isHeldUp ? undefined : top.needs[top.next++];
      if (!need) {
        stack.pop();
        isHeldUp = !isEager(top.bean);
        if (!isHeldUp && !placed.has(top.bean)) place(top.bean);
      } else if (!placed.has(need)) {
        const cycle = graph.cycleOf(need);
        const isInSameCycle = cycle !== undefined && cycle === graph.cycleOf(top.bean);
        if (isInSameCycle || need.condition !== true || !(isEager(need) || need.scope === "prototype"))
          isHeldUp = true;
        else stack.push(visitOf(need));
      }
    }
  }
  return { sequence: [...placed].filter((bean) => !bean.isExternal), outOfTurn };
}
