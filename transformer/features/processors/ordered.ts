import type { Definer, Rule } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import type { Graph } from "../../model/graph.js";
import { is, isManaged } from "../lifecycle/methods.js";
import { PROCESSOR_CODES } from "./codes.js";
import { traitOf } from "./inspect.js";
import { allProcessors } from "./tiers.js";

/** As in Spring, `getOrder()` beats `@Order` wherever beans are sorted. */
export function applyOrders({ application }: Definer): void {
  for (const bean of application.beans) bean.order = traitOf(bean).order ?? bean.order;
}

/** Post-processors are sorted at start-up. All other lists are sorted by the build. */
export const unreadableOrder: Rule = (graph: Graph) => {
  const unsorted = (bean: Bean): boolean =>
    isManaged(bean) && is(bean, "Ordered") && bean.order === undefined;
  const processors = allProcessors(graph);
  return graph.beans
    .filter((bean) => unsorted(bean) && !processors.includes(bean))
    .map((bean) => ({
      code: PROCESSOR_CODES.unreadableOrder,
      place: bean.place,
      problem: `The build sorts collections, listeners and interceptors, but cannot tell what getOrder() of ${bean.label} returns.`,
      fix: "Return a number literal or a constant, or add @Order.",
      isWarning: true,
    }));
};
