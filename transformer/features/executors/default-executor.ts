import type { Definer, Offer } from "../../feature.js";
import { namesOf, newBean, type Bean } from "../../model/bean.js";
import { code, runtime, runtimeType } from "../../model/code.js";
import { isNamed, unaliased, type NamedType, type TypeRef } from "../../model/type-ref.js";
import { any, not } from "../../support/formulas.js";
import { Names } from "../../support/names.js";
import { parentRoot } from "../hierarchy/index.js";
import { is } from "../lifecycle/methods.js";

const EXECUTOR: NamedType = { kind: "named", id: "prewire#TaskExecutor", name: "TaskExecutor", args: [] };
const IS_ASKED_FOR = "executor is asked for";

function asksForExecutor(declared: TypeRef): boolean {
  const type = unaliased(declared);
  return isNamed(type, "prewire#Provider") ? asksForExecutor(type.args[0]!) : isNamed(type, EXECUTOR.id);
}

export function noteRequest({ application, parameter }: Offer): undefined {
  if (!parameter.isOptional && asksForExecutor(parameter.type)) application.notes.set(IS_ASKED_FOR, true);
}

export const isDefaultExecutor = ({ source }: Bean): boolean =>
  source.kind === "feature" && source.feature === "executors";

/** Adds `taskExecutor`, for wherever one is injected and none of the user's is active. */
export function defineExecutor(definer: Definer): void {
  const { beans, notes, root } = definer.application;
  if (!notes.has(IS_ASKED_FOR)) return;
  const executorsIn = (all: readonly Bean[]): Bean[] =>
    all.filter((bean) => is(bean, "TaskExecutor") && bean.isAutowireCandidate);
  // The hierarchy feature reports a wrong parent.
  const parent = parentRoot({ ...definer, report: () => {} });
  if (parent && executorsIn(definer.graphOf(parent).beans).length > 0) return;
  const own = executorsIn(beans);
  if (own.some(({ condition }) => condition === true)) return;
  beans.push(
    newBean({
      name: new Names(beans.filter((bean) => !own.includes(bean)).flatMap(namesOf)).take("taskExecutor"),
      label: "the default TaskExecutor",
      place: root.place,
      source: { kind: "feature", feature: "executors" },
      instance: { type: EXECUTOR, types: [EXECUTOR], members: [], traits: {} },
      typeCode: runtimeType("TaskExecutor", "prewire/scheduling"),
      creation: {
        code: code`new ${runtime("SimpleAsyncTaskExecutor", "prewire/wiring/executors")}()`,
        isAsync: false,
      },
      condition: not(any(own.map(({ condition }) => condition))),
    }),
  );
}
