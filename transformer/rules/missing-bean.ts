import { missingText } from "../../runtime/conditions/messages.js";
import type { Rule } from "../feature.js";
import type { TypeRequest } from "../model/bean.js";
import { CODES } from "../model/problem.js";
import { isPrimitive, typeName } from "../model/type-ref.js";
import { NearMisses } from "./near-misses.js";
import { describeWanted } from "./wording.js";

export const missingBean: Rule = (graph, advisor) => {
  let nearMisses: NearMisses | undefined;
  return graph.edges.flatMap(({ from, point, outcome }) => {
    const { request } = point;
    if (outcome !== "missing" || request.kind !== "type") return [];
    return {
      code: point.isRequired ? CODES.requiredNotSet : CODES.missingBean,
      place: point.place,
      problem: missingText(describeWanted(point) + (point.isRequired ? ", which is @Required" : "")),
      path: [...graph.pathTo(from), typeName(request.type)],
      nearMisses: (nearMisses ??= new NearMisses(graph, advisor)).for(request, point.name),
      fix: fixFor(request, point.name),
    };
  });
};

function fixFor({ type, qualifiers }: TypeRequest, name: string): string {
  const wanted = typeName(type);
  if (qualifiers.length > 0) return `Correct the qualifier, or give it to a bean of type ${wanted}.`;
  if (isPrimitive(type))
    return `For a setting, declare it as Value<"\${${name}}", ${wanted}>. Or give it a default value.`;
  if (type.kind === "named" && type.id === "Promise")
    return `Ask for ${typeName(type.args[0]!)}: an async bean is injected as its value.`;
  return `Put @Component on a class that is or implements ${wanted}, or add a @Bean method that returns one. If it may be absent, make it optional.`;
}
