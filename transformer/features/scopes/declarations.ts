import { optionOf } from "../../define/description.js";
import type { Definer } from "../../feature.js";
import { annotation, stringsOf } from "../../model/annotations.js";
import type { Bean } from "../../model/bean.js";
import type { Application } from "../../model/graph.js";
import { CODES } from "../../model/problem.js";
import { isNamed } from "../../model/type-ref.js";
import { quote } from "../../support/words.js";
import { parentOf } from "../hierarchy/index.js";
import { SCOPE_CODES } from "./codes.js";

const CORE_SCOPES = ["singleton", "prototype"];

/** The scopes that `Scope` beans keep, with the bean of each. A parent's count too. */
export function keepersOf(application: Application): Map<string, Bean> {
  const own = application.notes.get("scopes") as Map<string, Bean>;
  const parent = parentOf(application);
  return new Map([...(parent ? keepersOf(parent) : []), ...own]);
}

/** The scopes whose lifetimes are known to nest, the longest first. */
export function nestedScopes(application: Application): string[] {
  const parent = parentOf(application);
  const listed = [...new Set(stringsOf(optionOf(application.root, "scopes")))];
  const known = parent ? nestedScopes(parent) : ["session", "request"];
  const unlisted = known.filter((name) => !listed.includes(name));
  return [
    ...unlisted.filter((name) => name !== "request"),
    ...listed,
    ...unlisted.filter((name) => name === "request"),
  ];
}

/** Adds the built-in scopes, those that the root lists, and those that `Scope` beans keep. */
export function declareScopes({ application, report }: Definer): void {
  const { root, scopes } = application;
  const keepers = new Map<string, Bean>();
  application.notes.set("scopes", keepers);
  const nested = nestedScopes(application);
  for (const name of nested) {
    scopes.add(name);
    if (!CORE_SCOPES.includes(name)) continue;
    report({
      code: CODES.wrongArgument,
      place: annotation(root, "Application")!.place,
      problem: `${quote(name)} is no scope that can be opened.`,
      fix: "Remove it from `scopes`.",
    });
  }
  for (const bean of application.beans) {
    const type = bean.instance.types.find((candidate) => isNamed(candidate, "prewire#Scope"));
    if (!type) continue;
    const [argument] = type.args;
    const refuse = (problem: string, fix: string): void =>
      report({ code: SCOPE_CODES.wrongScopeBean, place: bean.place, problem, fix });
    if (argument?.kind !== "literal") {
      refuse(`${bean.label} is a Scope without a name.`, 'Name it in the type: Scope<"tenant">.');
      continue;
    }
    const name = String(argument.value);
    if ([...CORE_SCOPES, "request", "session"].includes(name) || keepers.has(name))
      refuse(`There is a scope ${quote(name)} already.`, "Give this one another name.");
    else if (bean.scope !== "singleton")
      refuse(`${bean.label} keeps a scope, so it must be a singleton.`, "Remove its @Scope.");
    else keepers.set(name, bean);
    scopes.add(name);
  }
}
