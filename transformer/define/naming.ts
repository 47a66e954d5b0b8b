import type { ClassFacts } from "../model/facts.js";
import { groupBy } from "../support/collections.js";
import { withoutExtension } from "../support/paths.js";
import { decapitalize } from "../support/words.js";
import { optionOf, writtenNames } from "./description.js";

/** `src/orders#OrderService`. */
function qualifiedName({ id, name, library }: ClassFacts): string {
  if (library) return `${library.name}/${withoutExtension(library.file)}#${name}`;
  const split = id.lastIndexOf("#");
  return split < 0 ? id : withoutExtension(id.slice(0, split)) + id.slice(split);
}

/** The bean name of each class. Default names that would be equal gain their paths. */
export function nameClasses(root: ClassFacts, classes: readonly ClassFacts[]): Map<ClassFacts, string> {
  const strategy = optionOf(root, "naming");
  const defaultName = (facts: ClassFacts): string =>
    strategy === "qualified"
      ? qualifiedName(facts)
      : strategy === "className"
        ? facts.name
        : decapitalize(facts.name);

  const written = new Map(classes.map((facts) => [facts, writtenNames(facts).name]));
  const namesakes = groupBy(
    classes.filter((facts) => written.get(facts) === undefined),
    defaultName,
  );
  const nameOf = (facts: ClassFacts): string =>
    written.get(facts) ??
    (namesakes.get(defaultName(facts))!.length > 1 ? qualifiedName(facts) : defaultName(facts));
  return new Map(classes.map((facts) => [facts, nameOf(facts)]));
}
