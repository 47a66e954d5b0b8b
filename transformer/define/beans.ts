import { annotation } from "../model/annotations.js";
import { newBean, type Bean, type Step } from "../model/bean.js";
import { code, text, type Code } from "../model/code.js";
import type { ClassFacts, Facts, InstanceFacts, MemberFacts } from "../model/facts.js";
import { CODES, type Report } from "../model/problem.js";
import { classCode, typeCode } from "../model/type-code.js";
import {
  awaited,
  isKeyword,
  isNullish,
  typeFamily,
  typeName,
  unionMembers,
  withoutNullish,
} from "../model/type-ref.js";
import type { Components } from "./components.js";
import { describe, lazinessOf, orderOf, writtenNames } from "./description.js";

/** Recipes are written once every bean has its name. */
const UNWRITTEN: Step = { code: "undefined", isAsync: false };

export function classBean(facts: ClassFacts, name: string, project: Facts): Bean {
  return newBean({
    name,
    ...describe(facts),
    label: `class ${facts.name}`,
    place: facts.place,
    source: { kind: "class", facts },
    instance: facts,
    typeCode: classType(facts, project) ?? "any",
    creation: UNWRITTEN,
  });
}

function classType(facts: ClassFacts, project: Facts): Code | undefined {
  const value = classCode(facts.id, project);
  return typeCode(facts.type, project) ?? (value && code`InstanceType<typeof ${value}>`);
}

/** The bean of a `@Bean` method or a `@Provided` field. */
export function memberBean(
  owner: Bean,
  facts: ClassFacts,
  member: MemberFacts,
  components: Components,
  report: Report,
): Bean {
  const isMethod = annotation(member, "Bean") !== undefined;
  const label = `${facts.name}.${member.name}${isMethod ? "()" : ""}`;
  const instance = definite(member.product!, member, label, report);
  return newBean({
    ...describe(member),
    isLazy: isMethod && (lazinessOf(member) ?? lazinessOf(facts) ?? false),
    order: orderOf(member) ?? orderOf(components.byId(typeFamily(instance.type))),
    name: writtenNames(member).name ?? member.name,
    label,
    place: member.place,
    source: { kind: isMethod ? "method" : "provided", facts, member, owner },
    instance,
    typeCode: typeCode(instance.type, components.facts) ?? memberType(facts, member, components.facts),
    creation: UNWRITTEN,
  });
}

/** For a type that the wiring cannot name. */
function memberType(facts: ClassFacts, member: MemberFacts, project: Facts): Code {
  const value = classCode(facts.id, project);
  const holder = member.isStatic ? value && code`(typeof ${value})` : classType(facts, project);
  if (!holder) return "any";
  const declared = code`${holder}[${text(member.name)}]`;
  if (member.kind === "field") return code`NonNullable<${declared}>`;
  return awaited(member.result).isAsync
    ? code`Awaited<ReturnType<${declared}>>`
    : code`ReturnType<${declared}>`;
}

function definite(product: InstanceFacts, member: MemberFacts, label: string, report: Report): InstanceFacts {
  const { type } = product;
  const core = withoutNullish(type);
  const isVague = isKeyword(core, "any", "unknown", "never") || core.kind === "unresolved";
  if (!isVague && !unionMembers(type).some(isNullish)) return product;
  report({
    code: CODES.vagueBeanType,
    place: member.place,
    problem:
      core.kind === "unresolved"
        ? `The build cannot find ${typeName(type)}, the type of ${label}.`
        : `${label} gives ${typeName(type)}, ${isVague ? "which is no type that a bean can be found by" : "but a bean is always there"}.`,
    fix: isVague
      ? "Declare the bean's type, and see that it is imported."
      : `Return ${typeName(core)} on every path, or throw.`,
  });
  // Its dependants still find it, and get no error of their own.
  return { ...product, types: [...product.types, core] };
}
