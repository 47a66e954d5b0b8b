import type { Feature } from "../../feature.js";
import type { Step } from "../../model/bean.js";
import { array, call, code, FACTORY, local, runtime, text, type Code } from "../../model/code.js";
import { marksOf } from "../lifecycle/callbacks.js";
import { definitionRow, DEFINITIONS, openSettings } from "./definitions.js";
import { addProducts, isProduct, renameFactories } from "./factory-beans.js";
import { inspect, traitOf, type Moment } from "./inspect.js";
import { applyOrders, unreadableOrder } from "./ordered.js";
import { madeTooEarly, notSingleton } from "./rules.js";
import { allProcessors, beanProcessors, factoryProcessors, tiersOf, WIRING } from "./tiers.js";

const PROCESSORS = local("processors", code`new ${runtime("PostProcessors", WIRING)}(${FACTORY})`);

const added = (step: Code, isAsync = false): Step => ({
  code: call(".add", step),
  isAsync,
  isRecipeCall: true,
});

export const processors: Feature = {
  name: "processors",
  inspect,
  rename: renameFactories,
  rules: [notSingleton, madeTooEarly, unreadableOrder],

  define(definer) {
    for (const bean of allProcessors(definer.application)) bean.isLazy = false;
    applyOrders(definer);
    addProducts(definer);
  },

  refine({ application }) {
    const watchers = beanProcessors(application);
    const changesDefinitions = factoryProcessors(application).length > 0;
    const [before, after] = (["before", "after"] satisfies Moment[]).map((moment) => {
      const isAsync = watchers.some((bean) => traitOf(bean).awaits?.includes(moment));
      return added(call([PROCESSORS, isAsync ? ".applyAsync" : ".apply"], text(moment)), isAsync);
    });
    for (const bean of application.beans) {
      const marks = marksOf(application).get(bean);
      if (!marks && !isProduct(bean)) continue;
      if (watchers.length > 0) {
        if (marks) bean.steps.splice(marks.init, 0, before!);
        bean.steps.push(after!);
      }
      if (changesDefinitions) {
        openSettings(bean);
        bean.steps.splice(marks?.aware ?? 0, 0, added([DEFINITIONS, ".assign"]));
      }
    }
  },

  // Processors are built ahead of the planned order, and so is whatever they ask for.
  prepare(graph) {
    if (allProcessors(graph).length > 0) for (const bean of graph.beans) bean.needsFactory = true;
  },

  wire(graph) {
    const changers = tiersOf(factoryProcessors(graph), false);
    const rows = (): Code =>
      array(graph.beans.filter((bean) => !bean.isExternal).map((bean) => definitionRow(graph, bean)));
    return {
      beforeStart: [
        ...(changers.length > 0
          ? [code`await ${call([DEFINITIONS, ".process"], rows(), ...changers)};`]
          : []),
        ...tiersOf(beanProcessors(graph), true).map(
          (tier) => code`await ${call([PROCESSORS, ".register"], tier)};`,
        ),
      ],
    };
  },
};
