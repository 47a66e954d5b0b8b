import { posix } from "node:path";
import picomatch from "picomatch";
import { annotations, displayName, fieldsOf, isConstant, listOf, stringsOf } from "../model/annotations.js";
import type { Annotation, ClassFacts, Constant } from "../model/facts.js";
import { CODES, type Report } from "../model/problem.js";
import { memo } from "../support/collections.js";
import { isInside, resolveFolder } from "../support/paths.js";
import { didYouMean } from "../support/spelling.js";
import { quote } from "../support/words.js";
import { isRoot, type Components } from "./components.js";

export interface Selection {
  /** By file and position. */
  readonly classes: readonly ClassFacts[];
  readonly leftOut: ReadonlyMap<ClassFacts, string>;
  readonly broughtBy: ReadonlyMap<ClassFacts, readonly ClassFacts[]>;
}

interface Scan {
  readonly folders: readonly string[];
  readonly includes: readonly Filter[];
  readonly excludes: readonly Filter[];
}

type Filter = (candidate: ClassFacts) => boolean;

/** The classes that a root's scans and imports reach. */
export function selectClasses(root: ClassFacts, components: Components, report: Report): Selection {
  const taken = new Set([root]);
  const broughtBy = new Map<ClassFacts, ClassFacts[]>();
  const filteredOut = new Set<ClassFacts>();
  let rootExcludes: readonly Filter[] | undefined;
  for (const owner of taken) {
    const take = (brought: ClassFacts): void => {
      taken.add(brought);
      memo(broughtBy, brought, () => []).push(owner);
    };
    components.importsOf(owner).forEach(take);
    const scan = scanOf(owner, owner === root, components, report);
    if (!scan) continue;
    // What the root excludes stays out, whichever configuration scans it again.
    const excludes = [...scan.excludes, ...(rootExcludes ??= scan.excludes)];
    for (const candidate of components.all) {
      if (isRoot(candidate) || !scan.folders.some((folder) => isInside(folder, candidate.place.file)))
        continue;
      const matches = (filter: Filter): boolean => filter(candidate);
      const isKept = (scan.includes.length === 0 || scan.includes.some(matches)) && !excludes.some(matches);
      if (isKept) take(candidate);
      else filteredOut.add(candidate);
    }
  }

  const reasonFor = (candidate: ClassFacts): string =>
    isRoot(candidate)
      ? "is another root"
      : filteredOut.has(candidate)
        ? "is dropped by a filter of @ComponentScan"
        : `is outside the folders that ${root.name} scans`;
  return {
    classes: components.facts.classes.filter((candidate) => taken.has(candidate)),
    broughtBy,
    leftOut: new Map(
      components.all.filter((other) => !taken.has(other)).map((other) => [other, reasonFor(other)]),
    ),
  };
}

function scanOf(
  owner: ClassFacts,
  isTheRoot: boolean,
  components: Components,
  report: Report,
): Scan | undefined {
  const written = annotations(owner, "ComponentScan");
  if (written.length === 0 && !isRoot(owner)) return undefined;
  const { file } = owner.place;
  const { files } = components.facts;

  const folders = written.flatMap(({ args: [arg], place }) =>
    stringsOf(fieldsOf(arg)["folders"] ?? arg).map((name) => {
      const folder = resolveFolder(file, name);
      if (!files.some((source) => isInside(folder, source))) {
        const known = new Set(
          files.map((source) => posix.relative(posix.dirname(file), posix.dirname(source))),
        );
        report({
          code: CODES.emptyScan,
          place,
          problem: `@ComponentScan names ${quote(name)}, but the tsconfig has no source file in ${folder}.${didYouMean(posix.normalize(name), known)}`,
          fix: `Give the folder relative to ${file}, and see that the tsconfig includes it.`,
        });
      }
      return folder;
    }),
  );
  const filters = (option: string): Filter[] =>
    written.flatMap((scan) =>
      listOf(fieldsOf(scan.args[0])[option]).map((filter) =>
        filterOf(filter, scan, file, components, report),
      ),
    );
  const scansOwnFolder = isTheRoot || isRoot(owner) || folders.length === 0;
  return {
    folders: scansOwnFolder ? [posix.dirname(file), ...folders] : folders,
    includes: filters("includeFilters"),
    excludes: filters("excludeFilters"),
  };
}

function filterOf(
  filter: Constant,
  scan: Annotation,
  file: string,
  components: Components,
  report: Report,
): Filter {
  const { stereotype, assignableTo, pattern } = fieldsOf(filter);
  const tests: Filter[] = [];
  if (isConstant(stereotype, "decorator")) {
    const name = displayName(stereotype);
    tests.push((candidate) =>
      [...components.stereotypesOf(candidate), ...candidate.annotations.map(displayName)].includes(name),
    );
  }
  if (isConstant(assignableTo, "class"))
    tests.push(({ types }) => types.some((type) => type.kind === "named" && type.id === assignableTo.id));
  if (typeof assignableTo === "string") {
    const names = Object.values(components.facts.declarations).map(({ name }) => name);
    if (!names.includes(assignableTo)) {
      const problem = `No component has a type named ${quote(assignableTo)}.${didYouMean(assignableTo, names)}`;
      report({ code: CODES.wrongArgument, place: scan.place, problem, fix: "Correct or remove the filter." });
    }
    tests.push(({ types }) => types.some((type) => type.kind === "named" && type.name === assignableTo));
  }
  if (isConstant(pattern, "regexp")) {
    const expression = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
    tests.push(({ place }) => expression.test(place.file));
  }
  if (typeof pattern === "string") {
    const isMatch = picomatch(pattern.replace(/^\.\//, ""), { dot: true, windows: false });
    tests.push(
      ({ place }) => isMatch(place.file) || isMatch(posix.relative(posix.dirname(file), place.file)),
    );
  }
  if (tests.length === 0) {
    const fix = "Give it a stereotype, an assignableTo or a pattern.";
    report({
      code: CODES.wrongArgument,
      place: scan.place,
      problem: "A filter of @ComponentScan is empty.",
      fix,
    });
  }
  return (candidate) => tests.length > 0 && tests.every((test) => test(candidate));
}
