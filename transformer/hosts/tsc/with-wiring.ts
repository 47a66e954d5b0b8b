import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type ts from "typescript";
import type { ScanInput } from "../../scan/scanner.js";
import { hasWiringName, isWiringSpecifier } from "../../support/paths.js";
import type { Build } from "../shared/build.js";
import { isSameText } from "../shared/disk.js";
import { isRedirect, resolvedModuleOf, setVersion } from "./internals.js";

/** A program with this build's wiring and no other: the same one where it can be, else one that shares its files. */
export function withWiring(input: ScanInput, host: ts.CompilerHost | undefined, build: Build): ts.Program {
  const { ts, program, projectDir } = input;
  const options = program.getCompilerOptions();
  const pathOf = (file: string): string => resolve(projectDir, file);
  const texts = new Map(build.wirings.map(({ file, text }) => [pathOf(file), text]));
  const leftovers = new Set(build.leftovers.map(({ file }) => pathOf(file)));
  const orphans = new Set(build.leftovers.filter(({ isOrphan }) => isOrphan).map(({ file }) => pathOf(file)));
  const listed = new Set(
    program
      .getRootFileNames()
      .filter(hasWiringName)
      .map((name) => resolve(name)),
  );

  const isCurrent = (path: string, text: string): boolean => {
    const file = program.getSourceFile(path);
    // A composite project must list every file, even one that is imported.
    return file !== undefined && isSameText(file.text, text) && (listed.has(path) || !options.composite);
  };
  const mustLeave = (path: string): boolean =>
    listed.has(path) || (orphans.has(path) && program.getSourceFile(path) !== undefined);
  if ([...texts].every(([path, text]) => isCurrent(path, text)) && ![...leftovers].some(mustLeave))
    return program;

  return ts.createProgram({
    rootNames: [
      ...program.getRootFileNames().filter((name) => !hasWiringName(name) || !leftovers.has(resolve(name))),
      ...[...texts.keys()].filter((path) => !listed.has(path)).map((path) => path.replaceAll("\\", "/")),
    ],
    options,
    host: overlay(input, host ?? ts.createCompilerHost(options), texts, orphans),
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
  });
}

/** The host has cached what it saw before the wiring was written, so it is never asked about wiring. */
function overlay(
  { ts, program }: ScanInput,
  base: ts.CompilerHost,
  texts: ReadonlyMap<string, string>,
  deleted: ReadonlySet<string>,
): ts.CompilerHost {
  const parsed = new Map(program.getSourceFiles().map((file) => [file.fileName, file]));
  const textOf = (name: string): string | undefined =>
    hasWiringName(name) ? texts.get(resolve(name)) : undefined;
  const isDeleted = (name: string): boolean => hasWiringName(name) && deleted.has(resolve(name));
  const cache = ts.createModuleResolutionCache(
    base.getCurrentDirectory(),
    (name) => base.getCanonicalFileName(name),
    program.getCompilerOptions(),
    base.getModuleResolutionCache?.()?.getPackageJsonInfoCache(),
  );

  const host: ts.CompilerHost = {
    ...base,
    fileExists: (name) => textOf(name) !== undefined || (!isDeleted(name) && base.fileExists(name)),
    getModuleResolutionCache: () => cache,
    getSourceFile(name, language, ...rest) {
      const text = textOf(name);
      if (text !== undefined) {
        const file = ts.createSourceFile(name, text, language);
        // The compiler's own hash, so that the next incremental build sees no change.
        setVersion(file, createHash("sha256").update(text).digest("hex"));
        return file;
      }
      if (isDeleted(name)) return undefined;
      const old = parsed.get(name);
      return old && !isRedirect(old) ? old : base.getSourceFile(name, language, ...rest);
    },
    resolveModuleNameLiterals: (literals, containingFile, reference, options, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        const old = isWiringSpecifier(literal.text)
          ? undefined
          : resolvedModuleOf(program, file, literal.text, mode);
        // An alias can lead to wiring under any name.
        return old?.resolvedModule && !hasWiringName(old.resolvedModule.resolvedFileName)
          ? old
          : ts.resolveModuleName(literal.text, containingFile, options, host, cache, reference, mode);
      }),
  };
  return host;
}
