import type { Contribution } from "../feature.js";
import { namesOf, type Bean } from "../model/bean.js";
import { block, code, joined, propertyKey, runtimeType, text, type Code } from "../model/code.js";
import type { Graph } from "../model/graph.js";
import { typeKey } from "../model/type-ref.js";
import { groupBy, uniqueBy } from "../support/collections.js";
import { any, implies } from "../support/formulas.js";

const providedBeans = (graph: Graph): Bean[] =>
  graph.beans.filter(({ source }) => source.kind === "provided");

/** The type of all beans, those that need `getBeanAsync` included. */
export const allBeansType = (graph: Graph): string =>
  graph.beans.some(graph.isAsyncOnDemand) ? "Beans & AsyncBeans" : "Beans";

export const requiresOptions = (graph: Graph, contributions: readonly Contribution[]): boolean =>
  providedBeans(graph).length > 0 || contributions.some((contribution) => contribution.requiresOptions);

/** The types that a wiring exports. */
export function exportedTypes(graph: Graph, contributions: readonly Contribution[]): Code[] {
  const named = graph.beans.flatMap((bean) => namesOf(bean).map((name) => ({ name, bean })));
  const entries = [...groupBy(named, ({ name }) => name)].map(([name, group]) => ({
    name,
    beans: group.map(({ bean }) => bean),
  }));
  const demanded = demandedNames(graph);
  const fields = (isAsync: boolean): Code[] =>
    entries
      .filter(({ beans }) => beans.some(graph.isAsyncOnDemand) === isAsync)
      .map(({ name, beans }) => {
        const isSure =
          demanded.has(beans[0]!.name) || implies(true, any(beans.map(({ condition }) => condition)));
        const types = uniqueBy(beans, ({ instance }) => typeKey(instance.type)).map(
          ({ typeCode }) => typeCode,
        );
        return code`${propertyKey(name)}${isSure ? "" : "?"}: ${joined(types, " | ")};`;
      });
  const asyncFields = fields(true);

  const provided = providedBeans(graph).map(({ name }) => text(name));
  const options = [
    code`${runtimeType("ContextOptions")}<${allBeansType(graph)}>`,
    ...(provided.length > 0 ? [`{ readonly provided: Pick<Beans, ${provided.join(" | ")}> }`] : []),
    ...contributions.flatMap(({ optionTypes = [] }) => optionTypes),
  ];
  const context = [
    code`${runtimeType("ApplicationContext")}<${asyncFields.length > 0 ? "Beans, AsyncBeans" : "Beans"}>`,
    ...(graph.beans.some(({ aliases }) => aliases.length > 0) ? [runtimeType("AliasMethods")] : []),
    ...contributions.flatMap(({ contextTypes = [] }) => contextTypes),
  ];
  return [
    code`export interface Beans ${block(fields(false))}`,
    ...(asyncFields.length > 0
      ? [
          code`/** Built on demand and asynchronously: use getBeanAsync. */\nexport interface AsyncBeans ${block(asyncFields)}`,
        ]
      : []),
    code`export type Options = ${joined(options, " & ")};\nexport type Context = ${joined(context, " & ")};`,
  ];
}

/** The names of conditional beans without which start-up fails, and which a started context therefore has. */
function demandedNames({ edges }: Graph): Set<string> {
  const demands = edges.filter(
    ({ from, ranks, mayBeAbsent }) => ranks && !mayBeAbsent && from.condition === true,
  );
  return new Set(
    demands.flatMap(({ targets: [first, ...rest] }) =>
      rest.every(({ name }) => name === first!.name) ? first!.name : [],
    ),
  );
}
