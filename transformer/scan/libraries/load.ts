import { resolve } from "node:path";
import type ts from "typescript";
import { memo } from "../../support/collections.js";
import type { Compiler, ScanInput } from "../scanner.js";
import type { Sources } from "../sources.js";
import { Library } from "./library.js";
import * as packages from "./packages.js";
import { withSignatures } from "./signatures.js";
import { classesAt } from "./staleness.js";
import { declaredClasses } from "./syntax.js";

/** The libraries that a project can reach, and a program that holds their declarations. */
export interface Loaded {
  readonly input: ScanInput;
  /** By real folder. */
  readonly libraries: ReadonlyMap<string, Library>;
  /** Files that exist only in that program, and import all that the wiring or a library may. */
  readonly probes: readonly { readonly file: string; readonly library: Library | undefined }[];
  readonly inputs: readonly string[];
}

const PROBE = "__prewire_probe__.d.ts";

/** `scanned` has the packages that the project's own classes name, and `wanted` further modules to load. Without any the program stays as it is. */
export function loadLibraries(
  sources: Sources,
  scanned: readonly string[],
  wanted: readonly string[] = [],
): Loaded {
  const { input } = sources;
  const { ts, program } = input;
  const home = packages.realFolder(ts, resolve(input.projectDir));
  const libraries = new Map<string, Library>();
  const inputs = new Set<string>();
  const add = (name: string, dir: string): void => {
    if (dir === home) return;
    inputs.add(packages.indexIn(dir));
    memo(libraries, dir, () => new Library(ts, name, dir));
  };
  const addByName = (name: string, from: string): void => {
    const dir = packages.findPackage(ts, name, from);
    if (dir) add(name, dir);
    else inputs.add(packages.indexIn(packages.placesFor(name, from)[0] ?? from));
  };
  const addIfLibrary = (name: string, dir: string | undefined): void => {
    if (
      dir &&
      name !== "prewire" &&
      (ts.sys.fileExists(packages.indexIn(dir)) || packages.dependsOnPrewire(ts, dir))
    )
      add(name, packages.realFolder(ts, dir));
  };

  for (const name of scanned) addByName(name, home);
  for (const name of new Set(wanted.map(packages.packageNameOf)))
    addIfLibrary(name, packages.findPackage(ts, name, home));
  const foreign = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file) && !sources.isOwn(file))
    .flatMap((file) => sources.packageOf(file) ?? []);
  for (const [dir, name] of new Map(foreign.map(({ dir, name }) => [dir, name]))) addIfLibrary(name, dir);

  const probes = new Map<string, { library: Library | undefined; specifiers: string[] }>();
  const reachable: string[] = [];
  for (const library of libraries.values()) {
    const { modules, packages: names } = library.references();
    for (const name of names) addByName(name, library.dir);
    for (const name of new Set(modules.map(packages.packageNameOf)))
      addIfLibrary(name, packages.findPackage(ts, name, library.dir));
    if (library.fault) continue;
    const own = packages.subpathsOf(ts, library.dir).map((subpath) => library.name + subpath);
    reachable.push(...own);
    probes.set(`${library.dir}/${PROBE}`, { library, specifiers: modules });
  }
  const found = { libraries, inputs: [...inputs].map((file) => resolve(file)).sort() };
  if (probes.size + wanted.length === 0) return { ...found, input, probes: [] };

  const named = [...probes.values()].flatMap(({ specifiers }) => specifiers).sort();
  probes.set(`${home}/${PROBE}`, { library: undefined, specifiers: [...reachable, ...named, ...wanted] });
  const texts = new Map(
    [...probes].map(([file, { specifiers }]) => [
      file,
      [...new Set(specifiers)]
        .map((module, index) => `import * as m${index} from ${JSON.stringify(module)};\n`)
        .join(""),
    ]),
  );
  const libraryOf = (file: ts.SourceFile): Library | undefined => {
    const dir = sources.packageOf(file)?.dir;
    return dir === undefined ? undefined : libraries.get(sources.realFolder(dir));
  };
  const reached = extend(input, [...texts.keys()], texts, libraryOf);
  const hidden = [...libraries.values()].flatMap((library) =>
    hiddenFiles(
      ts,
      library,
      reached.getSourceFiles().filter((file) => libraryOf(file) === library),
    ),
  );
  const whole = hidden.length > 0 ? extend(input, [...texts.keys(), ...hidden], texts, libraryOf) : reached;
  return {
    ...found,
    input: { ...input, program: whole },
    probes: [...probes].map(([file, { library }]) => ({ file, library })),
  };
}

/**
 * The declaration files of decorated classes that no entry point reaches. With them the scan knows such a
 * class well enough for a filter to drop it, and it is a fault only where it is taken.
 */
function hiddenFiles(ts: Compiler, library: Library, reached: readonly ts.SourceFile[]): string[] {
  const unseen = new Set(library.classes.filter(({ annotations }) => annotations));
  const declaresUnseen = (nodes: readonly ts.ClassDeclaration[] = []): boolean =>
    nodes.filter((node) => unseen.delete(library.entryOf(node)!)).length > 0;
  for (const file of reached) declaresUnseen(declaredClasses(ts, file));
  if (unseen.size === 0) return [];
  return packages
    .declarationFiles(ts, library.dir)
    .map((file) => `${library.dir}/${file}`)
    .filter((path) => unseen.size > 0 && declaresUnseen(classesAt(ts, path)));
}

/** It shares the files that are parsed already, and serves the scan alone. */
function extend(
  { ts, program }: ScanInput,
  roots: readonly string[],
  texts: ReadonlyMap<string, string>,
  libraryOf: (file: ts.SourceFile) => Library | undefined,
): ts.Program {
  const options = program.getCompilerOptions();
  const base = ts.createCompilerHost(options, true);
  // A stand-in for a second copy of a package belongs to the program that made it.
  const parsed = new Map(
    program
      .getSourceFiles()
      .filter((file) => !(file as { redirectInfo?: unknown }).redirectInfo)
      .map((file) => [file.fileName, file]),
  );
  const standard = [...parsed.values()].find((file) => program.isSourceFileDefaultLibrary(file))?.fileName;
  const standardDir = standard?.slice(0, standard.lastIndexOf("/"));
  const host: ts.CompilerHost = {
    ...base,
    // A host may keep the standard library in memory.
    ...(standardDir !== undefined && {
      getDefaultLibLocation: () => standardDir,
      getDefaultLibFileName: () => `${standardDir}/${ts.getDefaultLibFileName(options)}`,
    }),
    getCurrentDirectory: () => program.getCurrentDirectory(),
    fileExists: (name) => parsed.has(name) || texts.has(name) || base.fileExists(name),
    getSourceFile(name, language, ...rest) {
      const text = texts.get(name);
      if (text !== undefined) return ts.createSourceFile(name, text, language, true);
      const file = parsed.get(name) ?? base.getSourceFile(name, language, ...rest);
      const library = file?.isDeclarationFile && file.text.includes("private") && libraryOf(file);
      if (!library) return file;
      const completed = withSignatures(ts, ts.createSourceFile(name, file.text, language, true), library);
      return completed === file.text ? file : ts.createSourceFile(name, completed, language, true);
    },
  };
  return ts.createProgram({
    rootNames: [...program.getRootFileNames(), ...roots],
    options,
    host,
    projectReferences: program.getProjectReferences() ?? [],
  });
}
