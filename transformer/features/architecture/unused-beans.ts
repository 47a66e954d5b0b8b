import type { Components } from "../../define/components.js";
import { STEREOTYPE } from "../../model/annotations.js";
import { namesOf, type Bean } from "../../model/bean.js";
import type { Graph } from "../../model/graph.js";
import type { Problem } from "../../model/problem.js";
import { closure, groupBy } from "../../support/collections.js";
import { didYouMean } from "../../support/spelling.js";
import { quote } from "../../support/words.js";
import { callbackNames } from "../lifecycle/callbacks.js";
import { INFERRED } from "../lifecycle/inspect.js";
import { ARCHITECTURE_CODES } from "./codes.js";
import type { Subjects } from "./links.js";
import type { Lookups } from "./lookups.js";
import { selects } from "./selectors.js";
import type { UnusedRule } from "./settings.js";

// These name what is idle, so that a new kind of listener or processor is never reported by mistake.
const IDLE_STEREOTYPES = new Set([
  "Component",
  "Service",
  "Repository",
  "Named",
  "Singleton",
  "ConfigurationProperties",
  STEREOTYPE,
]);
const IDLE_ON_MEMBERS = new Set(["Qualifier", "Named", "Lookup", "Lazy"]);
const IDLE_TYPES = /^prewire#(?:Ordered|\w+Aware)$/;

/** Roots share classes, and a child uses its parent's beans, so one declaration is one bean here. */
const keyOf = ({ place, label }: Bean): string => `${place.file} ${place.start} ${label}`;

export function unusedBeans(
  graphs: readonly Graph[],
  rule: UnusedRule,
  { components, subjects, lookups }: { components: Components; subjects: Subjects; lookups: Lookups },
): Problem[] {
  const beans = graphs.flatMap((graph) => graph.beans);
  const known = new Set(beans.flatMap(namesOf));
  const unknown = rule.names.filter(({ name }) => !known.has(name));
  if (unknown.length > 0)
    return unknown.map(({ name, place }) => ({
      code: ARCHITECTURE_CODES.badSetting,
      place,
      problem: `No bean is named ${quote(name)}.${didYouMean(name, known)}`,
      fix: 'Name a bean, a stereotype with its "@", or a folder with a "/".',
    }));
  // The bean that a broken point was meant for would be reported as well.
  if (
    graphs.some(({ edges }) => edges.some(({ outcome }) => outcome === "missing" || outcome === "ambiguous"))
  )
    return [];

  const names = new Set([...lookups.names, ...rule.names.map(({ name }) => name)]);
  const classNames = new Set(lookups.classNames);
  const isAskedFor = (bean: Bean): boolean =>
    namesOf(bean).some((name) => names.has(name)) ||
    bean.instance.types.some(
      (type) => type.kind === "named" && classNames.has(components.facts.declarations[type.id]?.name ?? ""),
    ) ||
    rule.selectors.some((selector) => selects(selector, subjects.of(bean)));
  const entries = graphs.flatMap((graph) =>
    graph.beans.filter((bean) => isAskedFor(bean) || worksByExisting(bean, graph, components)),
  );
  const edges = groupBy(
    graphs.flatMap((graph) => graph.edges),
    ({ from }) => keyOf(from),
  );
  const used = closure(entries.map(keyOf), (key) =>
    (edges.get(key) ?? []).flatMap(({ targets }) => targets.map(keyOf)),
  );

  return beans
    .filter((bean) => bean.distance === 0 && !used.has(keyOf(bean)) && subjects.of(bean).file !== undefined)
    .map((bean) => ({
      code: ARCHITECTURE_CODES.unusedBean,
      place: bean.place,
      problem: `Nothing that runs uses ${bean.label}.`,
      fix: `Delete it, or add ${quote(bean.name)} to "rules.unusedBeans.entryPoints" in the tsconfig.`,
      isWarning: rule.isWarning,
    }));
}

function worksByExisting(bean: Bean, graph: Graph, { specs }: Components): boolean {
  if (bean.distance > 0) return false;
  const { types, members } = bean.instance;
  const isActive = (name: string): boolean =>
    !name.startsWith("~") && !specs[name]?.injects && !IDLE_ON_MEMBERS.has(name);
  return (
    bean.source.kind === "feature" ||
    bean.annotations.some(({ name }) => specs[name]?.isStereotype && !IDLE_STEREOTYPES.has(name)) ||
    members.some(
      ({ kind, annotations }) => kind === "method" && annotations.some(({ name }) => isActive(name)),
    ) ||
    types.some(
      (type) => type.kind === "named" && type.id.startsWith("prewire#") && !IDLE_TYPES.test(type.id),
    ) ||
    // Having a close() is no reason to be made.
    callbackNames(graph, bean).some((name) => !INFERRED.includes(name))
  );
}
