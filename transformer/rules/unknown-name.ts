import type { Rule } from "../feature.js";
import { namesOf } from "../model/bean.js";
import { CODES } from "../model/problem.js";
import { nearWords } from "../support/spelling.js";
import { quote } from "../support/words.js";

export const unknownName: Rule = (graph) => {
  let names: string[] | undefined;
  return graph.edges.flatMap(({ from, point: { request, place }, outcome }) =>
    outcome === "missing" && request.kind === "name"
      ? {
          code: CODES.unknownBeanName,
          place,
          problem: `No bean is named ${quote(request.name)}.`,
          path: [...graph.pathTo(from), request.name],
          nearMisses: nearWords(request.name, (names ??= graph.beans.flatMap(namesOf))).map(quote),
          fix: "Give the name or an alias of a bean of this application.",
        }
      : [],
  );
};
