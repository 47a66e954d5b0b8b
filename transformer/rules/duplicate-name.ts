import type { Rule } from "../feature.js";
import { namesOf, type Bean } from "../model/bean.js";
import { CODES } from "../model/problem.js";
import { memo } from "../support/collections.js";
import { quote } from "../support/words.js";

export const duplicateName: Rule = (graph) => {
  const owners = new Map<string, Bean>();
  return graph.beans.flatMap((bean) =>
    namesOf(bean).flatMap((name) => {
      const first = memo(owners, name, () => bean);
      if (first === bean) return [];
      return {
        code: CODES.duplicateName,
        place: bean.place,
        problem: `The name ${quote(name)} belongs to both ${bean.label} and ${first.label} in ${first.place.file}.`,
        fix: `Give one of them another name, as in @${bean.source.kind === "method" ? "Bean" : "Component"}("otherName").`,
      };
    }),
  );
};
