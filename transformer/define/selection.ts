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
  readonly packages: readonly string[];
  readonly includes: readonly Filter[];
  readonly excludes: readonly Filter[];
}

/** A scan that no decorator declares. A feature's `gather` lists them as `scans` in its result. */
export interface DeclaredScan {
  /** The id of the class that brings the scan in. */
  readonly owner: string;
  /** Relative to the project. */
  readonly folders: readonly string[];
  readonly includes: readonly NameFilter[];
  readonly excludes: readonly NameFilter[];
}

/** A `regex` matches the whole of a class's name, alone or after its folders, with dots between. */
export interface NameFilter {
  readonly type: "annotation" | "assignable" | "regex";
  readonly expression: string;
}

type Filter = (candidate: ClassFacts) => boolean;

/** Relative to the project or library that declares the class. */
const sourceOf = ({ library, place }: ClassFacts): string => library?.file ?? place.file;

/** What a pattern may match. */
const pathsOf = ({ library, place }: ClassFacts): string[] =>
  library ? [library.file, `${library.name}/${library.file}`] : [place.file];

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
    const scans = [
      scanOf(owner, owner === root, components, report) ?? [],
      declaredScans(owner, components),
    ].flat();
    rootExcludes ??= scans.flatMap(({ excludes }) => excludes);
    for (const scan of scans) {
      // What the root excludes stays out, whichever configuration scans it again.
      const excludes = [...scan.excludes, ...rootExcludes];
      for (const candidate of components.all) {
        const from = candidate.library?.name;
        const isInFolders =
          from === owner.library?.name &&
          scan.folders.some((folder) => isInside(folder, sourceOf(candidate)));
        if (isRoot(candidate) || !(isInFolders || (from !== undefined && scan.packages.includes(from))))
          continue;
        const matches = (filter: Filter): boolean => filter(candidate);
        const isKept = (scan.includes.length === 0 || scan.includes.some(matches)) && !excludes.some(matches);
        if (isKept) take(candidate);
        else filteredOut.add(candidate);
      }
    }
  }

  const reasonFor = (candidate: ClassFacts): string =>
    isRoot(candidate)
      ? "is another root"
      : filteredOut.has(candidate)
        ? "is dropped by a filter of @ComponentScan"
        : candidate.library
          ? `is in the package ${quote(candidate.library.name)}, which ${root.name} does not scan`
          : `is outside the folders that ${root.name} scans`;
  return {
    classes: components.facts.classes.filter((candidate) => taken.has(candidate)),
    broughtBy,
    leftOut: new Map(
      components.all.filter((other) => !taken.has(other)).map((other) => [other, reasonFor(other)]),
    ),
  };
}

function declaredScans(owner: ClassFacts, components: Components): Scan[] {
  const filter = (written: NameFilter): Filter => nameFilter(written, components);
  return Object.values(components.facts.traits)
    .flatMap((trait) => (trait as { scans?: readonly DeclaredScan[] } | undefined)?.scans ?? [])
    .filter((scan) => scan.owner === owner.id)
    .map(({ folders, includes, excludes }) => ({
      folders,
      packages: [],
      includes: includes.map(filter),
      excludes: excludes.map(filter),
    }));
}

export function nameFilter({ type, expression }: NameFilter, components: Components): Filter {
  if (type === "annotation")
    return (candidate) =>
      [...components.stereotypesOf(candidate), ...candidate.annotations.map(displayName)].includes(
        expression,
      );
  if (type === "assignable")
    return ({ types }) => types.some((one) => one.kind === "named" && one.name === expression);
  const pattern = new RegExp(`(?:^|\\.)(?:${expression})$`);
  return (candidate) =>
    pattern.test(`${posix.dirname(sourceOf(candidate)).replaceAll("/", ".")}.${candidate.name}`);
}

function scanOf(
  owner: ClassFacts,
  isTheRoot: boolean,
  components: Components,
  report: Report,
): Scan | undefined {
  const written = annotations(owner, "ComponentScan");
  if (written.length === 0 && !isRoot(owner)) return undefined;
  const file = sourceOf(owner);
  const { files } = components.facts;

  const folders = written.flatMap(({ args: [arg], place }) =>
    stringsOf(fieldsOf(arg)["folders"] ?? arg).map((name) => {
      const folder = resolveFolder(file, name);
      if (!owner.library && !files.some((source) => isInside(folder, source))) {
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
  const packages = written.flatMap(({ args: [arg] }) => stringsOf(fieldsOf(arg)["packages"]));
  const scansOwnFolder = isTheRoot || isRoot(owner) || folders.length + packages.length === 0;
  return {
    packages,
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
    tests.push((candidate) => pathsOf(candidate).some((path) => expression.test(path)));
  }
  if (typeof pattern === "string") {
    const isMatch = picomatch(pattern.replace(/^\.\//, ""), { dot: true, windows: false });
    tests.push((candidate) =>
      [...pathsOf(candidate), posix.relative(posix.dirname(file), sourceOf(candidate))].some((path) =>
        isMatch(path),
      ),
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
