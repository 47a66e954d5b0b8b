import { pointsOf } from "../../define/generated.js";
import { pointIfActive } from "../../define/points.js";
import type { Bean } from "../../model/bean.js";
import { collectionOf } from "../../model/type-ref.js";
import { Catalog } from "../../resolve/catalog.js";
import { closure } from "../../support/collections.js";

/** Has the beans that each mapper calls built first. One that itself needs the mapper is looked up later. */
export function addDependencies(beans: readonly Bean[], used: ReadonlyMap<Bean, readonly Bean[]>): void {
  const catalog = new Catalog(beans);
  const needsOf = (from: Bean): readonly Bean[] =>
    pointsOf(from).flatMap(({ request, isDeferred }) => {
      if (isDeferred || request.kind === "supplied") return [];
      if (request.kind === "bean") return [request.bean];
      if (request.kind === "name") return catalog.named(request.name);
      return [...catalog.ofType(collectionOf(request.type)?.element ?? request.type).exact];
    });
  for (const [mapper, helpers] of used)
    for (const helper of new Set(helpers)) {
      if (closure([helper], needsOf).has(mapper))
        mapper.lookups.push({ ...pointIfActive(helper), isDeferred: true });
      else mapper.prerequisites.push(pointIfActive(helper));
    }
}
