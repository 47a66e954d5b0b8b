import type { Rule } from "../feature.js";
import { CODES } from "../model/problem.js";
import { quote } from "../support/words.js";

export const synchronousAccess: Rule = (graph) =>
  graph.edges.flatMap(({ from, point, targets, timing }) => {
    const target = timing === "lookup" ? targets.find(graph.isAsyncOnDemand) : undefined;
    if (!target) return [];
    return (point.synchronousUses ?? []).map((place) => ({
      code: CODES.synchronousAccess,
      place,
      problem: `Bean ${quote(target.name)} is built on demand and asynchronously, so this call cannot return it.`,
      path: [...graph.pathTo(from), target.name],
      fix: "Take a Provider and await its getAsync(), or make the asynchronous bean an eager singleton.",
    }));
  });
