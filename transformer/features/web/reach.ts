import { annotation } from "../../model/annotations.js";
import type { Bean } from "../../model/bean.js";
import type { Graph } from "../../model/graph.js";
import { isNamed } from "../../model/type-ref.js";
import { closure } from "../../support/collections.js";

export interface Reach {
  /** The longest-lived scope that a request has to open. */
  readonly scope: "request" | "session" | undefined;
  /** Some bean finds others later, through the current scope. */
  readonly looksUp: boolean;
}

const hasType = ({ instance }: Bean, id: string): boolean => instance.types.some((type) => isNamed(type, id));

const listens = (bean: Bean): boolean =>
  hasType(bean, "prewire#ApplicationListener") ||
  bean.instance.members.some((member) => annotation(member, "EventListener"));

/** The scoped beans that code in these beans may come to use. */
export function reachOf(graph: Graph, starts: readonly Bean[]): Reach {
  let looksUp = false;
  const reached = closure(starts, (bean) => {
    const edges = graph.edgesOf(bean);
    const publishes =
      hasType(bean, "prewire#ApplicationEventPublisherAware") ||
      edges.some(
        ({ point: { request } }) => request.kind === "supplied" && request.what === "event publisher",
      );
    // What a parent's bean needs is not in this graph.
    const unseen = bean.reachesAnyBean
      ? graph.beans
      : bean.distance > 0
        ? graph.beans.filter(({ distance }) => distance >= bean.distance)
        : publishes
          ? graph.beans.filter(listens)
          : [];
    looksUp ||= unseen.length > 0 || edges.some(({ timing }) => timing === "lookup");
    return [...edges.flatMap(({ targets }) => targets), ...unseen];
  });
  const scopes = new Set([...reached].map(({ scope }) => scope));
  return { scope: (["session", "request"] as const).find((name) => scopes.has(name)), looksUp };
}
