import type { Components } from "../define/components.js";
import type { Feature } from "../feature.js";
import type { Bean } from "../model/bean.js";
import { conditionText } from "../model/condition.js";
import type { ClassFacts } from "../model/facts.js";
import type { Edge, Graph } from "../model/graph.js";
import { FORMAT_VERSION, type StoredClass } from "../model/library-index.js";
import { typeKey, type TypeRef } from "../model/type-ref.js";
import { sortedBy } from "../support/collections.js";
import { wiringFileOf } from "../support/paths.js";
import { printJson } from "./json.js";

/** The text of prewire.index.json. It is sorted by name, so that moving code within a file changes nothing. */
export function emitIndex(
  components: Components,
  graphs: readonly Graph[],
  features: readonly Feature[],
  recordClasses: () => readonly StoredClass[],
): string {
  return printJson({
    formatVersion: FORMAT_VERSION,
    components: sortedBy(
      components.all.filter(({ library }) => !library),
      ({ id }) => id,
    ).map((facts) => componentEntry(facts, components)),
    applications: graphs.map((graph) => applicationEntry(graph, features)),
    classes: graphs.length === 0 ? recordClasses() : undefined,
  });
}

const typesOf = (types: readonly TypeRef[]): string[] => types.map(typeKey).sort();

function componentEntry(facts: ClassFacts, components: Components): object {
  return {
    name: facts.name,
    file: facts.place.file,
    export: components.facts.declarations[facts.id]?.asValue?.path.join("."),
    stereotypes: components.stereotypesOf(facts).sort(),
    types: typesOf(facts.types),
  };
}

function applicationEntry(graph: Graph, features: readonly Feature[]): object {
  const beans = sortedBy(graph.beans, ({ name }) => name);
  return Object.assign(
    {
      root: graph.root.name,
      file: graph.root.place.file,
      wiring: wiringFileOf(graph.root.place.file),
      beans: beans.map((bean) => beanEntry(bean, graph)),
      edges: beans.flatMap((bean) =>
        sortedBy(graph.edgesOf(bean), ({ point }) => `${point.via} ${point.name}`).flatMap(edgeEntries),
      ),
    },
    ...features.map((feature) => feature.index?.(graph)),
  );
}

function beanEntry(bean: Bean, graph: Graph): object {
  const { source } = bean;
  return {
    name: bean.name,
    aliases: bean.aliases.length > 0 ? bean.aliases : undefined,
    type: typeKey(bean.instance.type),
    scope: bean.scope,
    kind: source.kind,
    file: bean.place.file,
    package: source.kind === "feature" ? undefined : source.facts.library?.name,
    class: source.kind === "feature" ? undefined : source.facts.name,
    member: "member" in source ? source.member.name : undefined,
    condition: bean.condition === true ? undefined : conditionText(bean.condition),
    inherited: bean.distance > 0 || undefined,
    lazy: bean.isLazy || undefined,
    async: graph.startsAsynchronously(bean) || undefined,
    primary: bean.isPrimary || undefined,
    autowireCandidate: bean.isAutowireCandidate ? undefined : false,
    order: Number.isFinite(bean.order) ? bean.order : undefined,
    qualifiers: bean.qualifiers.length > 0 ? bean.qualifiers : undefined,
  };
}

function edgeEntries({ from, point, targets, collection, timing }: Edge): object[] {
  return sortedBy(targets, ({ name }) => name).map((target) => ({
    from: from.name,
    to: target.name,
    via: point.via,
    point: point.name,
    collection,
    deferred: timing === "lookup" || undefined,
  }));
}
