import { ambiguousText } from "../../runtime/conditions/messages.js";
import type { Rule } from "../feature.js";
import { CODES } from "../model/problem.js";
import { typeName } from "../model/type-ref.js";
import { enumerate, quote } from "../support/words.js";
import { describeBean, describeWanted } from "./wording.js";

export const ambiguousBean: Rule = (graph) =>
  graph.edges.flatMap(({ from, point, rivals }) => {
    const { request } = point;
    // Rivals of one name are a duplicate, which has its own error.
    if (!rivals || request.kind !== "type" || rivals.every(({ name }) => name === rivals[0]!.name)) return [];
    const arePrimary = rivals[0]!.isPrimary;
    const byName = `Qualified<${typeName(request.type)}, ${quote(rivals[0]!.name)}>`;
    return {
      code: CODES.ambiguousBean,
      place: point.place,
      problem: ambiguousText(
        describeWanted(point),
        rivals.length,
        enumerate(rivals.map(describeBean)),
        arePrimary,
      ),
      path: [...graph.pathTo(from), typeName(request.type)],
      fix: `${arePrimary ? "Keep @Primary on one of them" : "Mark one @Primary"}, ask for ${byName}, or take them all in an array.`,
    };
  });
