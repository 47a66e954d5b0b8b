import { posix, resolve } from "node:path";
import type { Components } from "../../../define/components.js";
import { nameFilter, type DeclaredScan, type NameFilter } from "../../../define/selection.js";
import { displayName } from "../../../model/annotations.js";
import type { Report } from "../../../model/problem.js";
import { isInside, resolveFolder } from "../../../support/paths.js";
import { didYouMean } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Directive, Text } from "../definitions.js";
import { READ_CODES } from "../read/codes.js";
import { partsOf } from "../read/element.js";
import { projectPath, type ReadOptions } from "../read/files.js";
import { simpleName } from "./rewriting.js";

function filterOf({ attributes }: Directive): NameFilter {
  const type = attributes["type"]!.text as NameFilter["type"];
  const { text } = attributes["expression"]!;
  return { type, expression: type === "regex" ? text : simpleName(text) };
}

/** A path is relative to the XML file. A dotted name is a folder of the source root, which may lack its first parts. */
function foldersFor({ text, place }: Text, options: ReadOptions): string[] {
  if (/^\.|[/\\]/.test(text)) return [resolveFolder(place.file, text)];
  const root = projectPath(resolve(options.projectDir, options.sourceRoot), options);
  return text.split(".").map((_, index, parts) => posix.join(root, ...parts.slice(index)));
}

export function scanOf(
  { attributes, children, place, profiles }: Directive,
  owner: string,
  sources: readonly string[],
  options: ReadOptions,
  report: Report,
): DeclaredScan {
  const fault = (at: Text["place"], problem: string, fix: string): [] => {
    report({ code: READ_CODES.wrongSetting, place: at, problem, fix });
    return [];
  };
  if (profiles.length > 0)
    fault(
      place,
      "<context:component-scan> is not supported under a profile.",
      "Put @Profile on the classes.",
    );
  const folders = partsOf(attributes["base-package"]).flatMap((name) => {
    const candidates = foldersFor(name, options);
    const found = candidates.find((folder) => sources.some((source) => isInside(folder, source)));
    if (found !== undefined) return [found];
    const near = didYouMean(candidates.at(-1)!, new Set(sources.map((source) => posix.dirname(source))));
    const problem = `base-package names ${quote(name.text)}, but the tsconfig has no source file in ${candidates[0]}.${near}`;
    return fault(
      name.place,
      problem,
      "Name a folder, such as ./orders. Scan a package with @ComponentScan({ packages }).",
    );
  });
  const filters = (name: string): NameFilter[] =>
    children
      .filter((child) => child.name === `context:${name}-filter`)
      .flatMap((child) => {
        const filter = filterOf(child);
        try {
          if (filter.type === "regex") new RegExp(filter.expression);
          return [filter];
        } catch (error) {
          return fault(child.attributes["expression"]!.place, `${(error as Error).message}.`, "Correct it.");
        }
      });
  const [includes, excludes] = [filters("include"), filters("exclude")];
  // With the default filters every component is in already, so an include filter adds none.
  if (attributes["use-default-filters"]?.text !== "false") return { owner, folders, includes: [], excludes };
  return { owner, folders: includes.length > 0 ? folders : [], includes, excludes };
}

/** An include filter that takes no component was misspelt, or meant for classes that have no stereotype. */
export function checkFilters({ children }: Directive, components: Components, report: Report): void {
  for (const child of children) {
    const filter = filterOf(child);
    const isInclude = child.name === "context:include-filter";
    if (filter.type === "regex" && !isInclude) continue;
    try {
      if (components.all.some(nameFilter(filter, components))) continue;
    } catch {
      continue; // The scan has reported the pattern.
    }
    const names = components.all.flatMap(({ annotations, types }) =>
      filter.type === "annotation"
        ? annotations.map(displayName)
        : types.flatMap((type) => (type.kind === "named" ? [type.name] : [])),
    );
    report({
      code: READ_CODES.wrongSetting,
      place: child.attributes["expression"]!.place,
      problem: `No component matches ${quote(filter.expression)}.${didYouMean(filter.expression, new Set(names))}`,
      fix: "Correct or remove the filter. A class with no stereotype is never scanned: give it a <bean>.",
      isWarning: !isInclude,
    });
  }
}
