import { duplicateText } from "../../runtime/conditions/messages.js";
import type { Rule } from "../feature.js";
import { namesOf, type Bean } from "../model/bean.js";
import { CODES } from "../model/problem.js";
import { memo } from "../support/collections.js";
import { implies } from "../support/formulas.js";

/** Where each can exist without the other, start-up checks that they do. */
const alwaysMeet = (left: Bean, right: Bean): boolean =>
  implies(left.condition, right.condition) || implies(right.condition, left.condition);

export const duplicateName: Rule = (graph) => {
  const owners = new Map<string, Bean[]>();
  return graph.beans.flatMap((bean) =>
    namesOf(bean).flatMap((name) => {
      const earlier = memo(owners, name, () => []);
      const first = earlier.find((other) => alwaysMeet(bean, other));
      earlier.push(bean);
      if (!first || bean.distance > 0) return [];
      return {
        code: CODES.duplicateName,
        place: bean.place,
        problem: duplicateText(name, `${first.label} in ${first.place.file}`, bean.label),
        fix: `Give one of them another name, as in @${bean.source.kind === "method" ? "Bean" : "Component"}("otherName").`,
      };
    }),
  );
};
