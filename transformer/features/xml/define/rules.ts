import type { Rule } from "../../../feature.js";
import { namesOf, type Bean } from "../../../model/bean.js";
import { CODES, type Place, type Problem } from "../../../model/problem.js";
import { typeKey, typeName } from "../../../model/type-ref.js";
import { nearWords } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Reference } from "../check/checked.js";
import { BEAN_CODES } from "../check/codes.js";
import { notesOf } from "./beans.js";

export const misfit = ({ name, wanted }: Reference, bean: Bean, place: Place): Problem => ({
  code: BEAN_CODES.wrongReference,
  place,
  problem: `The bean ${quote(name)} has the type ${typeName(bean.instance.type)}, but ${wanted}.`,
  fix: "Refer to a bean of that type.",
});

export const wrongReference: Rule = (graph) => {
  const { references } = notesOf(graph);
  return graph.edges.flatMap(({ point, targets }) => {
    const reference = references.get(point);
    return targets
      .filter((bean) => reference?.misfits.includes(typeKey(bean.instance.type)))
      .map((bean) => misfit(reference!, bean, point.place));
  });
};

export const unknownIdref: Rule = (graph) =>
  notesOf(graph)
    .idrefs.filter(({ text }) => graph.beansNamed(text).length === 0)
    .map(({ text, place }) => ({
      code: CODES.unknownBeanName,
      place,
      problem: `No bean is named ${quote(text)}.`,
      nearMisses: nearWords(text, graph.beans.flatMap(namesOf)).map(quote),
      fix: "Give the name or an alias of a bean of this application.",
    }));
