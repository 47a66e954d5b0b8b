import type { Definer } from "../feature.js";
import { annotation, fieldsOf } from "../model/annotations.js";
import { NO_VALUE, type Bean, type Point, type Request } from "../model/bean.js";
import { code, CONTAINER, valueOf, type Code } from "../model/code.js";
import type { Annotation, MemberFacts, ParameterFacts } from "../model/facts.js";
import { isNamed, mentions, withoutNullish } from "../model/type-ref.js";
import { qualifiersOf } from "./description.js";
import { readRequest } from "./requests.js";

/** The code for each parameter's value. `member` is given where its decorators speak for the parameters. */
export function argumentsFor(
  definer: Definer,
  bean: Bean,
  parameters: readonly ParameterFacts[],
  via: Point["via"],
  member?: MemberFacts,
): Code[] {
  return parameters.map((parameter) => {
    const point = pointFor(definer, bean, parameter, via, member);
    // `unknown` as a type argument takes every bean, as `any` does, but the checker may not agree.
    const needsCast = point.request.kind === "type" && mentions(point.request.type, "unknown");
    const value = needsCast
      ? code`${valueOf(point)} as never${parameter.isRest ? "[]" : ""}`
      : valueOf(point);
    return parameter.isRest ? code`...${value}` : value;
  });
}

export function pointFor(
  definer: Definer,
  bean: Bean,
  parameter: ParameterFacts,
  via: Point["via"],
  member?: MemberFacts,
): Point {
  const { features, report } = definer;
  const annotations: Annotation[] = [...parameter.annotations, ...(member?.annotations ?? [])];
  const isRequired = annotation({ annotations }, "Required") !== undefined;
  const isWaived = fieldsOf(annotation({ annotations }, "Autowired")?.args[0])["required"] === false;
  const name = via === "setter" ? member!.name : parameter.name;
  const offered = {
    ...parameter,
    name,
    isOptional: parameter.isOptional || (isWaived && member !== undefined),
  };

  let request: Request | undefined = contextRequest(bean, parameter);
  const offer = Object.assign({}, definer, { bean, parameter: offered, annotations });
  for (const feature of features) request ??= feature.supply?.(offer);
  if (!request) {
    const read = readRequest(offered, qualifiersOf({ annotations }, name), offered.isOptional);
    if ("code" in read) report(read);
    request = "code" in read ? NO_VALUE : read;
  }
  return {
    name,
    via,
    place: parameter.place,
    request,
    ...(parameter.data && { data: parameter.data }),
    isRequired,
    skipsStep: via === "field" || via === "setter" || (via === "method" && isWaived),
    synchronousUses: parameter.getCalls,
    isCalledAtOnce: parameter.isCalledAtOnce === true,
  };
}

function contextRequest(bean: Bean, parameter: ParameterFacts): Request | undefined {
  if (!isNamed(withoutNullish(parameter.type), "prewire#ApplicationContext")) return undefined;
  bean.reachesAnyBean = true;
  // The point may have any root's `Context` for its type.
  return { kind: "supplied", what: "context", code: code`${CONTAINER}.context as never`, mayBeAbsent: false };
}

/** A point for a bean that the definition already knows. */
export function pointTo(target: Bean, via: Point["via"], place = target.place): Point {
  return { name: target.name, via, place, request: { kind: "bean", bean: target } };
}

/** A point for one bean, which stays empty where that bean is not active. */
export function pointIfActive(bean: Bean): Point {
  const point = pointTo(bean, "feature");
  if (bean.condition === true) return point;
  const qualifiers = [{ name: "Qualifier", attributes: { value: bean.name } }];
  return { ...point, request: { kind: "type", type: bean.instance.type, qualifiers, absent: "undefined" } };
}
