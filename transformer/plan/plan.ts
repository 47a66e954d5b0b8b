import { isEager, type Bean } from "../model/bean.js";
import type { Graph } from "../model/graph.js";
import { isScoped } from "../model/scope.js";
import { orderStartUp } from "./start-up.js";

/** How a bean is written: as one statement, as a function for a prototype or a scoped bean, as a recipe for the bean factory, or not at all. */
export type Form = "statement" | "function" | "scoped" | "recipe" | "external";

export interface Plan {
  readonly graph: Graph;
  /** The eager beans, in the order in which they are started. */
  readonly sequence: readonly Bean[];
  formOf(bean: Bean): Form;
}

/** The checker compares every two elements of an array literal, so long collections go by name. */
const MAX_LITERAL_ELEMENTS = 100;

/** Gives each bean the plainest form that keeps Spring's order. */
export function planWiring(graph: Graph): Plan {
  const { sequence, outOfTurn } = orderStartUp(graph);

  const isPlain = (bean: Bean): boolean =>
    !bean.needsFactory &&
    bean.condition === true &&
    bean.steps.length === 0 &&
    !graph.cycleOf(bean) &&
    graph
      .edgesOf(bean)
      .every(
        ({ point: { request }, targets }) =>
          !(request.kind === "type" && request.provider) &&
          targets.length <= MAX_LITERAL_ELEMENTS &&
          targets.every(({ condition }) => condition === true),
      );

  const formOf = (bean: Bean): Form => {
    if (bean.isExternal) return "external";
    if (!isPlain(bean)) return "recipe";
    if (isEager(bean))
      return outOfTurn.has(bean) || graph.startsAsynchronously(bean) ? "recipe" : "statement";
    const mayHaveToWait = outOfTurn.has(bean)
      ? graph.startsAsynchronously(bean)
      : graph.isAsyncOnDemand(bean);
    if (bean.scope === "singleton" || bean.prerequisites.length > 0 || mayHaveToWait) return "recipe";
    return isScoped(bean) ? "scoped" : "function";
  };
  const forms = new Map(graph.beans.map((bean) => [bean, formOf(bean)]));
  return { graph, sequence, formOf: (bean) => forms.get(bean)! };
}
