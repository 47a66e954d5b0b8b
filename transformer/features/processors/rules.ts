import type { Rule } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import type { Problem } from "../../model/problem.js";
import { trail } from "../../support/graphs.js";
import { isManaged } from "../lifecycle/methods.js";
import { PROCESSOR_CODES } from "./codes.js";
import { allProcessors, beanProcessors } from "./tiers.js";

export const notSingleton: Rule = (graph) =>
  allProcessors(graph)
    .filter(({ scope }) => scope !== "singleton")
    .map(({ label, place, scope }) => ({
      code: PROCESSOR_CODES.notSingleton,
      place,
      problem: `${label} is a post-processor in the ${scope} scope, but it has to serve the whole context.`,
      fix: "Remove its @Scope.",
    }));

export const madeTooEarly: Rule = (graph) => {
  if (beanProcessors(graph).length === 0) return [];
  const neededBy = new Map<Bean, Bean | undefined>(allProcessors(graph).map((bean) => [bean, undefined]));
  const problems: Problem[] = [];
  for (const bean of neededBy.keys()) {
    for (const { point, timing, targets } of graph.edgesOf(bean)) {
      const isEarly = (target: Bean): boolean =>
        timing !== "lookup" || point.isCalledAtOnce === true || graph.waitsOf(bean).includes(target);
      for (const target of targets) {
        if (neededBy.has(target) || !isEarly(target)) continue;
        neededBy.set(target, bean);
        if (!isManaged(target)) continue;
        const path = trail(target, (link) => neededBy.get(link)).map(({ name }) => name);
        problems.push({
          code: PROCESSOR_CODES.madeTooEarly,
          place: point.place,
          problem: `Bean "${target.name}" is made for the post-processor "${path[0]}", too early for every BeanPostProcessor to see it.`,
          path,
          fix:
            point.via === "configuration"
              ? "Make the @Bean method static."
              : "Take it as a Provider, and call get() only once the context has started.",
          isWarning: true,
        });
      }
    }
  }
  return problems;
};
