import { optionOf } from "../../define/description.js";
import type { Definer } from "../../feature.js";
import { annotation } from "../../model/annotations.js";
import type { Bean, Step } from "../../model/bean.js";
import { call, code, FACTORY, local, member, OPTIONS, runtime, SELF, type Code } from "../../model/code.js";
import type { Application } from "../../model/graph.js";
import type { Place } from "../../model/problem.js";
import { typeName } from "../../model/type-ref.js";
import { memo, uniqueBy } from "../../support/collections.js";
import { quote } from "../../support/words.js";
import { AWARE, awareArgument } from "./aware.js";
import { LIFECYCLE_CODES } from "./codes.js";
import { INFERRED, methodOf } from "./inspect.js";
import { is, SYMBOL_METHODS, type Method } from "./methods.js";

export const WIRING = "prewire/wiring/lifecycle";

const DESTROYER = local("destroyer", code`new ${runtime("Destroyer", WIRING)}(${FACTORY}, ${OPTIONS})`);

const KINDS = {
  init: {
    decorator: "PostConstruct",
    type: "InitializingBean",
    method: "afterPropertiesSet",
    option: "initMethod",
    rootOption: "defaultInitMethod",
  },
  destroy: {
    decorator: "PreDestroy",
    type: "DisposableBean",
    method: "destroy",
    option: "destroyMethod",
    rootOption: "defaultDestroyMethod",
  },
} as const;

/** Where each bean's aware setters and its init methods begin, for features whose steps go in between. */
export interface Marks {
  readonly aware: number;
  readonly init: number;
}

export const marksOf = (application: Application): Map<Bean, Marks> =>
  memo(application.notes, "lifecycle", () => new Map()) as Map<Bean, Marks>;

/** Adds the aware setters, the init methods, and the step that has the bean destroyed later. */
export function addCallbacks(definer: Definer, bean: Bean): void {
  const aware = bean.steps.length;
  for (const [type, setter, takes] of AWARE) {
    const method = is(bean, type) && methodOf(bean, setter);
    if (!method) continue;
    // A setter may leave out the parameter that it has no use for.
    const args = method.takesArguments ? [awareArgument(definer, bean, takes)] : [];
    bean.steps.push({ code: invoke(method, ...args), isAsync: method.isAsync });
  }
  marksOf(definer.application).set(bean, { aware, init: bean.steps.length });
  bean.steps.push(...callbacksOf(definer, bean, "init").map(initStep));

  const destroyers = callbacksOf(definer, bean, "destroy");
  if (destroyers.length === 0 || bean.scope === "prototype") return;
  const calls = destroyers.map((method) => code`(${SELF}: ${bean.typeCode}) => ${invoke(method)}`);
  bean.steps.push({
    code: call(".add", call([DESTROYER, ".calls"], ...calls)),
    isAsync: false,
    isRecipeCall: true,
  });
}

function invoke({ name, isPublic, isOptional }: Method, ...args: Code[]): Code {
  const target = SYMBOL_METHODS.includes(name) ? code`${SELF}[${name}]` : member(SELF, name, isPublic);
  return call([target, isOptional ? "?." : ""], ...args);
}

const initStep = (method: Method): Step => ({
  code: call(method.isAsync ? ".initAsync" : ".init", code`(${SELF}) => ${invoke(method)}`),
  isAsync: method.isAsync,
  isRecipeCall: true,
});

/** The bean's init and destroy methods, however they are named. `addCallbacks` reports their faults. */
export const callbackNames = (application: Application, bean: Bean): string[] =>
  (["init", "destroy"] as const)
    .flatMap((kind) => callbacksOf({ application, report: () => {} }, bean, kind))
    .map(({ name }) => name);

/** Decorated methods, then the interface's, then the named one; each once. */
function callbacksOf(
  { application, report }: Pick<Definer, "application" | "report">,
  bean: Bean,
  kind: keyof typeof KINDS,
): Method[] {
  const { decorator, type, method, option, rootOption } = KINDS[kind];
  const demand = (name: string, place: Place): Method[] => {
    const found = methodOf(bean, name);
    if (found && !found.needsArguments) return [found];
    report(
      found
        ? {
            code: LIFECYCLE_CODES.takesArguments,
            place,
            problem: `${name}() is a lifecycle callback, so it is called without arguments, but it needs some.`,
            fix: "Remove its parameters, and take what it needs in the constructor.",
          }
        : {
            code: LIFECYCLE_CODES.unknownMethod,
            place,
            problem: `The ${option} of ${bean.label} is ${quote(name)}, but ${typeName(bean.instance.type)} has no such method.`,
            fix: "Correct the name, or declare the bean with a type that has the method.",
          },
    );
    return [];
  };
  const ifCallable = (name: unknown): Method[] => {
    const found = typeof name === "string" ? methodOf(bean, name) : undefined;
    return found && !found.needsArguments ? [found] : [];
  };

  // As in Spring, a base class is initialised first and destroyed last.
  const decorated = bean.instance.members
    .filter(
      (candidate) => annotation(candidate, decorator) && candidate.kind === "method" && !candidate.isStatic,
    )
    .sort((left, right) => (kind === "init" ? right.depth - left.depth : left.depth - right.depth))
    .flatMap(({ name, place }) => demand(name, place));
  const declared = is(bean, type) ? ifCallable(method) : [];
  const written = optionOf(bean, option);
  const inferable = bean.source.kind === "method" ? INFERRED : SYMBOL_METHODS;
  const inferred = kind === "destroy" && declared.length === 0 ? inferable.flatMap(ifCallable) : [];
  const named =
    written === false || written === ""
      ? []
      : typeof written === "string"
        ? demand(written, bean.place)
        : [
            ...ifCallable(optionOf(application.root, rootOption)),
            ...inferred.filter(({ isPublic }) => isPublic),
          ];
  return uniqueBy([...decorated, ...declared, ...named.slice(0, 1)], ({ name }) => name);
}
