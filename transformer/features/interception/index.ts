import { refuseOnNonBeans } from "../../define/placement.js";
import type { Definer, Feature } from "../../feature.js";
import { displayName } from "../../model/annotations.js";
import type { Bean, Point, Request } from "../../model/bean.js";
import { call, runtime, valueOf } from "../../model/code.js";
import { ON_BEAN } from "../../model/decorator-spec.js";
import { attributesOf } from "./attributes.js";
import { INTERCEPTION_CODES } from "./codes.js";
import { findInterceptors, type Interceptor } from "./interceptors.js";
import { marksOf, type Mark } from "./marks.js";
import { checkPresence, demand } from "./presence.js";
import { BINDING, inspect } from "./traits.js";
import { addMethodWrapper, INTERCEPTION_MODULE } from "./wrappers.js";

export const interception: Feature = {
  name: "interception",
  decorators: {
    // Free-standing, since a base class or the class of a @Bean's result may carry it.
    [BINDING]: { on: [...ON_BEAN, "method"], args: ["name", "anything"], isFreeStanding: true },
    Interceptor: { on: ON_BEAN, rest: "decorator", needsArgument: true, isStereotype: true },
  },
  inspect,
  wire: checkPresence,

  refine(definer) {
    refuseOnNonBeans(definer, BINDING, INTERCEPTION_CODES.idleBinding);
    const interceptors = findInterceptors(definer);
    // An object made outside may serve several contexts, so it is left as it is.
    for (const bean of definer.application.beans.filter(({ source }) => source.kind !== "provided"))
      for (const mark of marksOf(bean, definer.application)) weave(definer, bean, mark, interceptors);
  },
};

function weave(definer: Definer, bean: Bean, { method, binding }: Mark, all: readonly Interceptor[]): void {
  const { report, application } = definer;
  const { place } = binding;
  const name = displayName(binding);
  const interceptors = all.filter(({ bindings }) => bindings.includes(name));
  if (interceptors.length === 0) {
    report({
      code: INTERCEPTION_CODES.noInterceptor,
      place,
      problem: `@${name} would do nothing: no bean of ${application.root.name} intercepts it.`,
      fix: `Put @Interceptor(${name}) on a MethodInterceptor that the root scans or imports.`,
    });
  }
  demand(
    application,
    bean,
    name,
    interceptors.map((interceptor) => interceptor.bean.name),
  );
  for (const { bean: interceptor, isAsync } of interceptors) {
    if (interceptor === bean && method.name === "invoke") {
      report({
        code: INTERCEPTION_CODES.interceptsItself,
        place,
        problem: `${bean.label} would intercept its own invoke(), without end.`,
        fix: `Remove @${name} here.`,
      });
    } else if (isAsync && method.returns === "value") {
      report({
        code: INTERCEPTION_CODES.asyncOnSync,
        place,
        problem: `@${name} would make ${method.name}() of ${bean.label} return a promise, because ${interceptor.label} is asynchronous.`,
        fix: `Make ${method.name}() async, or put @${name} only on the methods that are.`,
      });
    }
    const request = requestFor(interceptor, interceptors.length > 1);
    const point: Point = { name: interceptor.name, via: "feature", place, request };
    addMethodWrapper(
      bean,
      { name: method.name, isAsync: method.returns === "promise" },
      interceptor.order ?? Infinity,
      call(runtime("around", INTERCEPTION_MODULE), valueOf(point), ...attributesOf(definer, binding)),
    );
  }
}

/** By name, since the interceptor may be a parent's, which this root has yet to inherit. */
function requestFor({ name, condition, instance }: Bean, hasAlternatives: boolean): Request {
  if (condition === true || !hasAlternatives) return { kind: "name", name };
  const qualifiers = [{ name: "Qualifier", attributes: { value: name } }];
  return { kind: "type", type: instance.type, qualifiers, absent: "undefined" };
}
