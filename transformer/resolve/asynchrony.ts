import { isEager, type Bean } from "../model/bean.js";
import { closure, memo } from "../support/collections.js";
import { components, groupOf } from "../support/graphs.js";

export interface Links {
  /** The beans that must be ready before this one is. */
  needs(bean: Bean): readonly Bean[];
  neededBy(bean: Bean): readonly Bean[];
  looksUp(bean: Bean): readonly Bean[];
}

export interface Asynchrony {
  readonly atStart: ReadonlySet<Bean>;
  readonly onDemand: ReadonlySet<Bean>;
  readonly waits: ReadonlyMap<Bean, readonly Bean[]>;
}

const awaitsItself = (bean: Bean): boolean =>
  bean.creation.isAsync || bean.steps.some((step) => step.isAsync);

/** Works out which beans wait for a promise, at start-up and after it. */
export function findAsynchrony(beans: readonly Bean[], links: Links): Asynchrony {
  const sources = beans.filter(awaitsItself);
  const onDemandOnly = (some: readonly Bean[]): Bean[] => some.filter((bean) => !isEager(bean));
  const onDemand = closure(onDemandOnly(sources), (bean) => onDemandOnly(links.neededBy(bean)));
  const atStart = closure(sources, links.neededBy);
  const waits = new Map<Bean, Bean[]>();
  if (sources.length === 0) return { atStart, onDemand, waits };

  // A constructor may call `get()` on its provider, so the singletons behind it must be ready, unless
  // they are waiting for that very bean.
  const groups = components(beans, (bean) => [...links.needs(bean), ...links.looksUp(bean)]);
  const groupByBean = groupOf(groups);
  const frontiers = new Map<Bean, Bean[]>();
  const singletonsBehind = (target: Bean): Bean[] =>
    memo(frontiers, target, () =>
      [
        ...closure([target], (bean) =>
          isEager(bean) ? [] : [...links.needs(bean), ...(waits.get(bean) ?? [])],
        ),
      ].filter(isEager),
    );
  for (const group of groups) {
    for (const bean of group) {
      const pending = links
        .looksUp(bean)
        .flatMap(singletonsBehind)
        .filter((target) => atStart.has(target) && groupByBean.get(target) !== group);
      if (pending.length === 0) continue;
      waits.set(bean, [...new Set(pending)]);
      const newlyAsync = closure([bean], (other) => (atStart.has(other) ? [] : links.neededBy(other)));
      for (const other of newlyAsync) atStart.add(other);
    }
  }
  return { atStart, onDemand, waits };
}
