import type { Rule } from "../../feature.js";
import { namesOf, type Bean } from "../../model/bean.js";
import { conditionText, type Condition } from "../../model/condition.js";
import type { Edge, Graph } from "../../model/graph.js";
import { CODES, type Problem } from "../../model/problem.js";
import { describeBean, describeWanted } from "../../rules/wording.js";
import { groupBy } from "../../support/collections.js";
import { all, any, atMostOne, isSatisfiable, not } from "../../support/formulas.js";
import { enumerate } from "../../support/words.js";
import { CONDITION_CODES } from "./codes.js";

const conditionsOf = (beans: readonly Bean[]): Condition[] => beans.map(({ condition }) => condition);

/** When the edge gets exactly what it needs. */
function isSettled({ ranks, mayBeAbsent }: Edge): Condition {
  return ranks!.reduceRight<Condition>((later, rank) => {
    const conditions = conditionsOf(rank);
    return all([atMostOne(conditions), any([...conditions, later])]);
  }, mayBeAbsent === true);
}

const nearMissesOf = ({ targets }: Edge): string[] =>
  targets.map(
    (bean) =>
      `${describeBean(bean)} exists ${bean.condition === true ? "always" : `only with ${conditionText(bean.condition)}`}.`,
  );

function hopeless(graph: Graph, edge: Edge): Problem {
  const { from, point, targets } = edge;
  const isAmbiguous = isSatisfiable(all([from.condition, any(conditionsOf(targets))]));
  const when = from.condition === true ? "" : ` Its bean exists with ${conditionText(from.condition)}.`;
  return {
    code: isAmbiguous ? CODES.ambiguousBean : CODES.missingBean,
    place: point.place,
    problem: isAmbiguous
      ? `Under no choice of profiles and settings does exactly one bean provide ${describeWanted(point)}: ${enumerate(targets.map(describeBean))}.${when}`
      : `No bean provides ${describeWanted(point)}, under any choice of profiles and settings.${when}`,
    path: graph.pathTo(from),
    nearMisses: nearMissesOf(edge),
    fix: isAmbiguous
      ? "Give them conditions that exclude each other, or mark one @Primary."
      : "Change the conditions so that both beans can exist together, or make the point optional.",
  };
}

/** Rejects what no choice can satisfy. Start-up checks the choice that is made. */
export const someChoiceWorks: Rule = (graph) => {
  const open = graph.edges.filter(({ ranks }) => ranks);
  const problems = open
    .filter(
      (edge) =>
        isSatisfiable(edge.from.condition) && !isSatisfiable(all([edge.from.condition, isSettled(edge)])),
    )
    .map((edge) => hopeless(graph, edge));
  if (problems.length > 0 || open.length === 0) return problems;

  const named = graph.beans
    .filter(({ condition }) => condition !== true)
    .flatMap((bean) => namesOf(bean).map((name) => ({ name, bean })));
  const distinctNames = all(
    [...groupBy(named, ({ name }) => name).values()].map((group) =>
      atMostOne(group.map(({ bean }) => bean.condition)),
    ),
  );
  const demands = open.map((edge) => any([not(edge.from.condition), isSettled(edge)]));
  const holdsUpTo = (count: number): boolean =>
    isSatisfiable(all([distinctNames, ...demands.slice(0, count)]));
  if (holdsUpTo(open.length)) return [];

  let [low, high] = [0, open.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (holdsUpTo(middle)) low = middle;
    else high = middle;
  }
  const edge = open[low]!;
  return [
    {
      code: CONDITION_CODES.noChoiceWorks,
      place: edge.point.place,
      problem: `No choice of profiles and settings lets the application start: each one that provides ${describeWanted(edge.point)} leaves another dependency missing or ambiguous.`,
      path: graph.pathTo(edge.from),
      nearMisses: nearMissesOf(edge),
      fix: "Add a bean for the choices that lack one, or give the dependants conditions of their own.",
    },
  ];
};
