import type { ClassFacts } from "../../model/facts.js";
import type { Scanner } from "../../scan/scanner.js";
import { ARCHITECTURE_CODES } from "./codes.js";
import type { Level } from "./settings.js";

/** Needs no graph, so it holds in libraries too. */
export function reportFieldInjection(
  classes: readonly ClassFacts[],
  scanner: Scanner,
  { isWarning }: Level,
): void {
  const { sources, specs } = scanner;
  const own = new Set(sources.files.map((file) => sources.pathOf(file)));
  for (const { kind, name, place, annotations } of classes.flatMap(({ members }) => members)) {
    if (kind !== "field" || !own.has(place.file) || !annotations.some((it) => specs[it.name]?.injects))
      continue;
    scanner.report({
      code: ARCHITECTURE_CODES.fieldInjection,
      place,
      problem: `The field ${name} is injected, which the rule "fieldInjection" forbids.`,
      fix: "Take it as a parameter of the constructor.",
      isWarning,
    });
  }
}
