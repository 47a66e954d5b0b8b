import { pointFor } from "../../define/points.js";
import type { Definer } from "../../feature.js";
import { annotation } from "../../model/annotations.js";
import type { Bean } from "../../model/bean.js";
import { array, call, code, local, object, text, valueOf, type Code } from "../../model/code.js";
import type { InstanceFacts, MemberFacts } from "../../model/facts.js";
import { scopesRuntime } from "../../model/scope.js";
import { classCode } from "../../model/type-code.js";
import { awaited, isKeyword } from "../../model/type-ref.js";
import { toIdentifier } from "../../support/names.js";
import { SCOPE_CODES } from "./codes.js";

export const lookupMembers = ({ members }: InstanceFacts): MemberFacts[] =>
  members.filter((member) => member.isAbstract || (annotation(member, "Lookup") && !member.isOverriddenBare));

/** Makes each bean that has lookup methods an object of a subclass that implements them. */
export function implementLookups(definer: Definer): void {
  const { application, report } = definer;
  for (const bean of application.beans) {
    const { source } = bean;
    // What a @Bean method returns has its abstract members implemented already.
    const members = lookupMembers(bean.instance).filter((member) => {
      if (source.kind !== "class" && member.isAbstract) return false;
      const fault = faultOf(bean, member);
      if (fault) report({ code: SCOPE_CODES.wrongLookup, place: member.place, ...fault });
      return !fault;
    });
    const base =
      source.kind === "class" && members.length > 0 && classCode(source.facts.id, application.facts);
    if (!base) continue;
    const subclass = local(
      `${toIdentifier(bean.name, "bean")}WithLookups`,
      call(scopesRuntime("withLookups"), base, array(members.map(({ name }) => text(name)))),
    );
    const lookups = object(members.map((member) => [member.name, lookupCode(definer, bean, member)]));
    bean.creation = { ...bean.creation, code: replaceNew(bean.creation.code, call(subclass, lookups)) };
  }
}

function faultOf(bean: Bean, member: MemberFacts): { problem: string; fix: string } | undefined {
  const { name } = member;
  if (bean.source.kind !== "class")
    return {
      problem: `${name}() cannot be a lookup method, because ${bean.label} makes the object itself.`,
      fix: "Make the class a @Component, or hand it a Provider.",
    };
  if (member.kind !== "method")
    return {
      problem: `${name} is abstract, and only a method can be a lookup.`,
      fix: "Make it a method, or put the decorator on a concrete subclass.",
    };
  if (member.parameters.length > 0)
    return {
      problem: `${name}() is a lookup method, so it cannot take arguments: the container makes the bean.`,
      fix: "Remove the parameters, or implement the method.",
    };
  if (isKeyword(awaited(member.result).type, "void", "never", "any", "unknown"))
    return {
      problem: `${name}() is a lookup method, but its return type names no bean.`,
      fix: "Declare the bean's type as its return type, or implement the method.",
    };
  return undefined;
}

function lookupCode(definer: Definer, bean: Bean, member: MemberFacts): Code {
  const { name, place } = member;
  const { type, isAsync } = awaited(member.result);
  const named = annotation(member, "Lookup");
  const point = pointFor(
    definer,
    bean,
    {
      name,
      place,
      type: { kind: "named", id: "prewire#Provider", name: "Provider", args: [type] },
      annotations: named?.args[0] === undefined ? [] : [{ ...named, name: "Qualifier" }],
      isOptional: false,
      isRest: false,
      getCalls: isAsync ? [] : [place],
    },
    "method",
  );
  return code`() => ${valueOf(point)}${isAsync ? ".getAsync" : ".get"}()`;
}

/** Puts `callee` in place of the `new Class` of a bean's creation, whatever calls are wrapped around it. */
function replaceNew(fragment: Code, callee: Code): Code {
  if (typeof fragment === "string") return fragment;
  const inner = (parts: readonly Code[]): Code[] => parts.map((part) => replaceNew(part, callee));
  if ("kind" in fragment)
    return fragment.kind === "list" ? { ...fragment, items: inner(fragment.items) } : fragment;
  return fragment[0] === "new " ? callee : inner(fragment);
}
