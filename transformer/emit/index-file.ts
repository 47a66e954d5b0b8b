import type { Components } from "../define/components.js";
import type { Feature } from "../feature.js";
import type { IndexBean } from "../index/format.js";
import type { Bean } from "../model/bean.js";
import { conditionText } from "../model/condition.js";
import type { ClassFacts } from "../model/facts.js";
import type { Graph } from "../model/graph.js";
import { FORMAT_VERSION, type StoredClass } from "../model/library-index.js";
import { typeKey, type TypeRef } from "../model/type-ref.js";
import { groupBy, sortedBy } from "../support/collections.js";
import { wiringFileOf } from "../support/paths.js";
import { pointEntries } from "./index-points.js";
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
    applications: graphs.map((graph) => applicationEntry(graph, features, components)),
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

function applicationEntry(graph: Graph, features: readonly Feature[], components: Components): object {
  const variants = variantsOf(graph.beans);
  const beans = sortedBy(graph.beans, (bean) => `${bean.name}\0${variants.get(bean) ?? ""}`);
  const added = features.flatMap((feature) => Object.entries(feature.index?.(graph) ?? {}));
  return {
    root: graph.root.name,
    file: graph.root.place.file,
    wiring: wiringFileOf(graph.root.place.file),
    beans: beans.map((bean) => beanEntry(bean, variants.get(bean), graph, components)),
    ...pointEntries(beans, variants, graph),
    ...Object.fromEntries(added.map(([name, entry]) => [name, inFixedOrder(entry)])),
  };
}

/** Features list things as the source has them, which a moved line would change. */
const inFixedOrder = (entry: unknown): unknown =>
  Array.isArray(entry) ? sortedBy(entry, (item) => JSON.stringify(item)) : entry;

/** Beans share a name only where their conditions exclude each other, so the condition tells them apart. */
function variantsOf(beans: readonly Bean[]): Map<Bean, string> {
  const namesakes = [...groupBy(beans, ({ name }) => name).values()].filter((group) => group.length > 1);
  return new Map(namesakes.flat().map((bean) => [bean, conditionText(bean.condition)]));
}

function beanEntry(bean: Bean, variant: string | undefined, graph: Graph, components: Components): IndexBean {
  const { source } = bean;
  const type = typeKey(bean.instance.type);
  const supertypes = typesOf(bean.instance.types).filter((other) => other !== type);
  return {
    name: bean.name,
    variant,
    aliases: bean.aliases.length > 0 ? bean.aliases : undefined,
    type,
    supertypes: supertypes.length > 0 ? supertypes : undefined,
    scope: bean.scope,
    kind: source.kind,
    file: bean.place.file,
    package: source.kind === "feature" ? undefined : source.facts.library?.name,
    class: source.kind === "feature" ? undefined : source.facts.name,
    member: "member" in source ? source.member.name : undefined,
    stereotypes: source.kind === "class" ? [...components.stereotypesOf(source.facts)].sort() : undefined,
    condition: bean.condition === true ? undefined : conditionText(bean.condition),
    inherited: bean.distance > 0 || undefined,
    distance: bean.distance > 1 ? bean.distance : undefined,
    lazy: bean.isLazy || undefined,
    async: graph.startsAsynchronously(bean) || undefined,
    primary: bean.isPrimary || undefined,
    autowireCandidate: bean.isAutowireCandidate ? undefined : false,
    order: Number.isFinite(bean.order) ? bean.order : undefined,
    qualifiers: bean.qualifiers.length > 0 ? bean.qualifiers : undefined,
  };
}
