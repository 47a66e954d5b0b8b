import type { Contribution } from "../feature.js";
import { namesOf, type Bean } from "../model/bean.js";
import { block, code, joined, propertyKey, runtimeType, text, type Code } from "../model/code.js";
import type { Graph } from "../model/graph.js";
import { uniqueBy } from "../support/collections.js";

const providedBeans = (graph: Graph): Bean[] =>
  graph.beans.filter(({ source }) => source.kind === "provided");

/** The type of all beans, those that need `getBeanAsync` included. */
export const allBeansType = (graph: Graph): string =>
  graph.beans.some(graph.isAsyncOnDemand) ? "Beans & AsyncBeans" : "Beans";

export const requiresOptions = (graph: Graph, contributions: readonly Contribution[]): boolean =>
  providedBeans(graph).length > 0 || contributions.some((contribution) => contribution.requiresOptions);

/** The types that a wiring exports. */
export function exportedTypes(graph: Graph, contributions: readonly Contribution[]): Code[] {
  const entries = uniqueBy(
    graph.beans.flatMap((bean) => namesOf(bean).map((name) => ({ name, bean }))),
    ({ name }) => name,
  );
  const fields = (isAsync: boolean): Code[] =>
    entries
      .filter(({ bean }) => graph.isAsyncOnDemand(bean) === isAsync)
      .map(({ name, bean }) => code`${propertyKey(name)}: ${bean.typeCode};`);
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
