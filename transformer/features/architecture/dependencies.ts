import type { Problem } from "../../model/problem.js";
import { enumerate } from "../../support/words.js";
import { ARCHITECTURE_CODES } from "./codes.js";
import type { Link } from "./links.js";
import { selects } from "./selectors.js";
import type { DependencyRule } from "./settings.js";

export function forbiddenDependencies(links: readonly Link[], rule: DependencyRule): Problem[] {
  return links.flatMap((link) => {
    const breach = breachOf(link, rule);
    if (breach === undefined) return [];
    const { edge, target } = link;
    return {
      code: ARCHITECTURE_CODES.forbiddenDependency,
      place: edge.point.place,
      problem: `${edge.from.label} depends on ${target.label}, but ${breach}.${rule.because ? ` Reason: ${rule.because}` : ""}`,
      fix: 'Go through a bean that it may depend on, or change "rules.dependencies" in the tsconfig.',
      isWarning: rule.isWarning,
    };
  });
}

function breachOf({ from, to }: Link, rule: DependencyRule): string | undefined {
  const source = rule.from.find((selector) => selects(selector, from));
  if (!source) return undefined;
  const denied = rule.deny.find((selector) => selects(selector, to));
  if (denied) return `${source.text} may not depend on ${denied.text}`;
  if (!rule.allow || to.file === undefined) return undefined;
  // A folder may use itself. With a `*`, that is the one folder that the bean is in.
  const home = "folder" in source ? [{ ...source, folder: from.file.split("/", source.folder.length) }] : [];
  if ([...home, ...rule.allow].some((selector) => selects(selector, to))) return undefined;
  const allowed = [...home.map(() => "itself"), ...rule.allow.map(({ text }) => text)];
  return allowed.length > 0
    ? `${source.text} may depend only on ${enumerate(allowed)}`
    : `${source.text} may depend on no bean of the project`;
}
