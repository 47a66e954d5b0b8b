import type { Definer } from "../../feature.js";
import { annotation } from "../../model/annotations.js";
import type { Bean } from "../../model/bean.js";
import type { Annotation } from "../../model/facts.js";
import { typeFamily } from "../../model/type-ref.js";
import { containerCallbacks } from "../interception/marks.js";
import { EXECUTOR_CODES } from "./codes.js";
import { traitsOf, type Method } from "./inspect.js";

export interface AsyncMethod {
  readonly method: Method;
  readonly mark: Annotation;
}

/** The methods that `@Async` covers. One on a method replaces the class's. */
export function asyncMethodsOf({ application, report }: Definer, bean: Bean): AsyncMethod[] {
  const traits = traitsOf(bean);
  if (!traits) return [];
  const callbacks = containerCallbacks(bean, application);
  const members = new Map(
    bean.instance.members.filter(({ isStatic }) => !isStatic).map((member) => [member.name, member]),
  );
  return traits.methods.flatMap((method) => {
    const member = members.get(method.name);
    const own = member && annotation(member, "Async");
    const mark = own ?? (method.isPublic && !callbacks.has(method.name) ? traits.onClass : undefined);
    if (!mark) return [];
    if (method.returns !== "other") return [{ method, mark }];
    report({
      code: EXECUTOR_CODES.cannotBeAsync,
      place: mark.place,
      problem: `@Async runs ${method.name}() of ${bean.label} later, so it cannot return ${method.result}.`,
      fix: `Make it return a Promise or void${own ? "" : ", or put @Async only on the methods that do"}.`,
    });
    return [];
  });
}

/** The decorator is free-standing, since a base class or the class of a `@Bean`'s result may carry it. */
export function refuseIdleAsync({ components, report }: Definer): void {
  const { classes } = components.facts;
  const marked = classes.flatMap((owner) => {
    const mark = [owner, ...owner.members].map((target) => annotation(target, "Async")).find(Boolean);
    return mark && !owner.isAbstract ? [{ owner, mark }] : [];
  });
  if (marked.length === 0) return;
  const made = classes.flatMap((owner) => [
    ...components.importsOf(owner),
    ...owner.members.flatMap(({ product }) => product ?? []),
  ]);
  const inUse = new Set([...components.all, ...made].flatMap(({ types }) => types.map(typeFamily)));
  for (const { owner, mark } of marked.filter(({ owner }) => !inUse.has(owner.id))) {
    report({
      code: EXECUTOR_CODES.idleAsync,
      place: mark.place,
      problem: `@Async has no effect, because ${owner.name} is not a bean.`,
      fix: `Add @Component to ${owner.name}, name it in an @Import, or make it the return type of a @Bean method.`,
    });
  }
}
