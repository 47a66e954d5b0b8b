import { orderOf } from "../../define/description.js";
import type { Definer } from "../../feature.js";
import { annotation, annotations, isConstant } from "../../model/annotations.js";
import type { Bean } from "../../model/bean.js";
import type { Code } from "../../model/code.js";
import type { Facts, MemberFacts } from "../../model/facts.js";
import type { Place } from "../../model/problem.js";
import { ANY, awaited, isNamed, isNullish, typeFamily, type TypeRef } from "../../model/type-ref.js";
import { uniqueBy } from "../../support/collections.js";
import { EVENT_CODES } from "./codes.js";
import { alternativesOf, eventClass, isClass, takesEveryEvent } from "./event-classes.js";

const INTERFACE_METHOD = "onApplicationEvent";

export interface Listener {
  readonly bean: Bean;
  readonly method: string;
  readonly isPublic: boolean;
  readonly takesEvent: boolean;
  /** What it returns is published in turn. */
  readonly returnsEvents: boolean;
  readonly order: number | undefined;
  /** Empty where it hears every event. */
  readonly classes: readonly { readonly id: string; readonly code: Code }[];
}

/** The listeners of a root's own beans, in the order in which they run. */
export function findListeners(definer: Definer): Listener[] {
  const rank = ({ order }: Listener): number => order ?? Infinity;
  return definer.application.beans
    .filter((bean) => bean.distance === 0)
    .flatMap((bean) => [
      ...interfaceListener(definer, bean),
      ...bean.instance.members.flatMap((member) => methodListener(definer, bean, member)),
    ])
    .sort((left, right) => (rank(left) === rank(right) ? 0 : rank(left) - rank(right)));
}

function interfaceListener(definer: Definer, bean: Bean): Listener[] {
  const types = bean.instance.types.flatMap((type) =>
    isNamed(type, "prewire#ApplicationListener") ? [type.args[0] ?? ANY] : [],
  );
  const member = bean.instance.members.find(({ name }) => name === INTERFACE_METHOD);
  if (types.length === 0 || (member && annotation(member, "EventListener"))) return [];
  return [
    {
      bean,
      method: INTERFACE_METHOD,
      isPublic: true,
      takesEvent: bean.instance.traits["events"] !== IGNORES_EVENT,
      returnsEvents: false,
      order: orderOf(member) ?? bean.order,
      classes: classesOf(definer, types, bean.place),
    },
  ];
}

/** The trait of an `ApplicationListener` whose method declares no parameter. */
export const IGNORES_EVENT = "ignores the event";

function methodListener(definer: Definer, bean: Bean, member: MemberFacts): Listener[] {
  const { report, application } = definer;
  const marks = annotations(member, "EventListener");
  if (marks.length === 0) {
    const order =
      member.product || member.name === INTERFACE_METHOD ? undefined : annotation(member, "Order");
    if (order) {
      report({
        code: EVENT_CODES.strayOrder,
        place: order.place,
        problem: `@Order has no effect, because ${member.name}() is neither a listener nor a @Bean method.`,
        fix: "Add @EventListener or @Bean, or remove @Order.",
      });
    }
    return [];
  }

  const named = marks.flatMap(({ args }) =>
    args.flatMap((arg): TypeRef[] => (isConstant(arg, "class") ? [{ ...arg, kind: "named", args: [] }] : [])),
  );
  const [parameter, ...others] = member.parameters;
  const takesMore = others.some(({ isOptional, isRest }) => !isOptional && !isRest);
  if (takesMore || (!parameter && named.length === 0)) {
    report({
      code: EVENT_CODES.wrongParameters,
      place: member.place,
      problem: `The listener ${member.name}() ${takesMore ? "takes more than the event" : "does not say which events it hears"}.`,
      fix: takesMore
        ? "Keep one parameter, and inject the rest through the constructor."
        : "Give it a parameter of the event's class, or name the class: @EventListener(OrderPlaced).",
    });
    return [];
  }
  return [
    {
      bean,
      method: member.name,
      isPublic: member.isPublic,
      takesEvent: parameter !== undefined,
      returnsEvents: holdsEvents(awaited(member.result).type, application.facts),
      order: orderOf(member) ?? bean.order,
      classes:
        named.length > 0
          ? classesOf(definer, named, marks[0]!.place)
          : classesOf(definer, [parameter!.type], parameter!.place),
    },
  ];
}

function classesOf({ application, report }: Definer, declared: TypeRef[], place: Place): Listener["classes"] {
  const types = declared.flatMap(alternativesOf).filter((type) => !isNullish(type));
  if (types.some(takesEveryEvent)) return [];
  return uniqueBy(types, typeFamily).flatMap((type) => {
    const code = eventClass(type, place, application.facts, report);
    return code ? [{ id: typeFamily(type), code }] : [];
  });
}

function holdsEvents(result: TypeRef, facts: Facts): boolean {
  return alternativesOf(result).some((type) =>
    type.kind === "array"
      ? holdsEvents(type.element, facts)
      : type.kind === "tuple"
        ? type.members.some((member) => holdsEvents(member, facts))
        : isClass(type, facts),
  );
}
