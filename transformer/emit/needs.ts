import type { Bean } from "../model/bean.js";
import { array, call, code, FACTORY, text, type Code } from "../model/code.js";
import { activeName } from "../model/condition.js";
import type { Edge, Graph } from "../model/graph.js";
import { typeKey } from "../model/type-ref.js";
import { describeWanted } from "../rules/wording.js";

const GROUPS = { array: "listOf", set: "setOf", map: "mapOf" } as const;

/** What a step asks the bean factory for. */
export function needOf(graph: Graph, edge: Edge): Code {
  const { request } = edge.point;
  const need = beansOf(graph, edge);
  if (request.kind !== "type" || !request.provider) return need;
  const mayBeEmpty = edge.targets.length === 0 || edge.mayBeAbsent;
  const provider = call(
    [FACTORY, ".providerOf"],
    need,
    ...(mayBeEmpty && request.provider.absent === "null" ? ["null"] : []),
  );
  // `Provider<T> | undefined` is absent as a whole.
  return edge.mayBeAbsent && !request.provider.absent
    ? call([FACTORY, ".optionalProviderOf"], need)
    : provider;
}

function beansOf({ choices }: Graph, { from, point, targets, collection, ranks, mayBeAbsent }: Edge): Code {
  const names = targets.map(({ name }) => text(name));
  if (collection) {
    const isOpen = targets.some(({ condition }) => condition !== true);
    return call(
      [FACTORY, `.${GROUPS[collection]}`],
      isOpen ? call([choices!, ".all"], ...targets.map(activeName)) : array(names),
    );
  }
  if (!ranks) return names[0] ?? "undefined";
  const candidates = ranks.map((rank) => array(rank.map(activeName)));
  const asker = [text(from.name), text(describeWanted(point))];
  return mayBeAbsent
    ? call([choices!, ".optional"], ...asker, ...candidates)
    : call([choices!, ".one"], ...asker, array([...new Set(names)]), ...candidates);
}

/** Beans of one name have a union for their type, of which a point may want only some. */
export function narrowed(
  graph: Graph,
  { targets, point, collection }: Edge,
  value: Code,
  isPresent: boolean,
): Code {
  const isStranger = (other: Bean, target: Bean): boolean =>
    !targets.includes(other) && typeKey(other.instance.type) !== typeKey(target.instance.type);
  const hasStrangers = targets.some(
    (target) =>
      target.condition !== true && graph.beansNamed(target.name).some((other) => isStranger(other, target)),
  );
  if (!hasStrangers) return value;
  const isWhole =
    collection || (point.request.kind === "type" && point.request.provider) || targets.length > 1;
  const mayBeAbsent = point.request.kind === "type" && point.request.absent && !isPresent;
  return code`(${value} as ${isWhole ? "never" : targets[0]!.typeCode}${mayBeAbsent ? " | undefined" : ""})`;
}
