import type { Feature } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import { array, BEANS, call, code, CONTAINER, FACTORY, member } from "../../model/code.js";
import { OPTIONS, runtimeType, text } from "../../model/code.js";
import { ifActive } from "../../model/condition.js";
import type { Graph } from "../../model/graph.js";
import { isScoped, SCOPES, scopesRuntime } from "../../model/scope.js";
import { planWiring } from "../../plan/plan.js";
import { closure, memo } from "../../support/collections.js";
import { parentOf } from "../hierarchy/index.js";
import { captiveDependency } from "./captivity.js";
import { declareScopes, keepersOf, nestedScopes } from "./declarations.js";
import { implementLookups, lookupMembers } from "./lookups.js";
import { addProxies, CALLABLE, impossibleProxy, wantsProxy } from "./proxies.js";

export const scopes: Feature = {
  name: "scopes",
  decorators: {
    Scope: { on: [], args: ["name", { fields: { proxy: "boolean" } }] },
    Lookup: { on: ["method"], args: ["name"] },
    Application: { on: [], args: [{ fields: { scopes: { list: "name" } } }] },
  },
  inspect: (subject) =>
    wantsProxy(subject) && subject.type.getCallSignatures().length > 0 ? CALLABLE : undefined,
  implementsAbstract: (facts) => lookupMembers(facts).some(({ kind }) => kind === "method"),

  define(definer) {
    declareScopes(definer);
    implementLookups(definer);
  },

  // After the other features, so that their callbacks go to the target and not to its proxy.
  refine: addProxies,

  prepare(graph) {
    // Only the bean factory can hand a scope down through a prototype.
    for (const bean of scopeBound(graph)) if (bean.scope === "prototype") bean.needsFactory = true;
  },

  rules: [captiveDependency, impossibleProxy],

  wire(graph) {
    if (!usesScopes(graph)) return undefined;
    const keepers = keepersOf(graph);
    const nested = nestedScopes(graph);
    const names = [...[...keepers.keys()].filter((name) => !nested.includes(name)), ...nested];
    const parent = parentOf(graph) ? [code`${OPTIONS}.parent`] : [];
    const create = call(code`new ${scopesRuntime("Scopes")}`, CONTAINER, array(names.map(text)), ...parent);

    const plan = planWiring(graph);
    const bound = [...scopeBound(graph)];
    const rows = bound.filter((bean) => plan.formOf(bean) === "recipe");
    const inherited = bound.filter((bean) => bean.isExternal).map(({ name }) => text(name));
    const connect = call(
      scopesRuntime("scopeRecipes"),
      SCOPES,
      FACTORY,
      array(rows.map(({ name, scope }) => array([text(name), text(scope)]))),
      ...(inherited.length > 0 ? [array(inherited)] : []),
    );

    const openable = names.filter((name) => !keepers.has(name)).map(text);
    const beanTypes = graph.beans.some(graph.isAsyncOnDemand) ? "Beans, AsyncBeans" : "Beans";
    const methods = runtimeType("ScopeMethods", "prewire/wiring/scopes");
    return {
      beforeDefinitions: [
        code`const ${SCOPES} = ${create};`,
        ...[...keepers].map(([name, keeper]) =>
          ifActive(keeper, code`${SCOPES}.keptBy(${text(name)}, () => ${member(BEANS, keeper.name)});`),
        ),
      ],
      afterDefinitions: rows.length > 0 ? [code`${connect};`] : [],
      contextTypes: [code`${methods}<${openable.join(" | ")}, ${beanTypes}>`],
    };
  },
};

function usesScopes(graph: Graph): boolean {
  return graph.beans.some((bean) => isScoped(bean) || wantsProxy(bean));
}

/** The scoped beans, and the prototypes that need or look up one. What a parent's prototypes need is the parent's affair. */
function scopeBound(graph: Graph): Set<Bean> {
  if (!graph.beans.some(isScoped)) return new Set();
  const prototypesOver = new Map<Bean, Bean[]>();
  for (const { from, targets } of graph.edges)
    if (from.scope === "prototype")
      for (const target of targets) memo(prototypesOver, target, () => []).push(from);
  const starts = graph.beans.filter((bean) =>
    bean.distance > 0 ? bean.scope !== "singleton" : isScoped(bean),
  );
  return closure(starts, (bean) => prototypesOver.get(bean) ?? []);
}
