import { posix } from "node:path";
import type ts from "typescript";
import type { Report } from "../../../model/problem.js";
import { exportsOf } from "../../../scan/exports.js";
import type { Scanner } from "../../../scan/scanner.js";
import { groupBy, uniqueBy } from "../../../support/collections.js";
import { withoutExtension } from "../../../support/paths.js";
import { nearWords } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Text } from "../definitions.js";
import { BEAN_CODES } from "./codes.js";

export interface ExportedClass {
  readonly name: string;
  /** Without its extension. */
  readonly module: string;
  readonly symbol: ts.Symbol;
}

/** Finds the class that a `class` attribute names. */
export class ClassFinder {
  #all: ExportedClass[] | undefined;
  #byName: Map<string, ExportedClass[]> | undefined;
  #files: Map<string, ts.SourceFile> | undefined;

  constructor(private readonly scanner: Scanner) {}

  /** The classes that the project exports. */
  get all(): readonly ExportedClass[] {
    const { ts, sources, declarations } = this.scanner;
    return (this.#all ??= sources.files.flatMap((file) =>
      [...exportsOf(this.scanner, file)]
        .filter(([symbol, { isTypeOnly }]) => !isTypeOnly && symbol.flags & ts.SymbolFlags.Class)
        .map(([symbol, { path }]) => ({
          name: path.at(-1) === "default" ? declarations.nameOf(symbol) : path.at(-1)!,
          module: withoutExtension(sources.pathOf(file)),
          symbol,
        })),
    ));
  }

  find({ text: written, place }: Text, report: Report): ts.Symbol | undefined {
    const text = written.trim();
    const refuse = (problem: string, fix: string, nearMisses: readonly string[]): undefined =>
      void report({ code: BEAN_CODES.unknownClass, place, problem, fix, nearMisses });
    const folder = posix.dirname(place.file);
    const relative = (module: string): string =>
      `./${posix.relative(folder, module)}.js`.replace(/^\.\/(?=\.\.\/)/, "");
    const spell = ({ module, name }: ExportedClass): string => `${relative(module)}#${name}`;
    const named = (name: string): ExportedClass[] =>
      uniqueBy((this.#byName ??= groupBy(this.all, (one) => one.name)).get(name) ?? [], ({ symbol }) =>
        this.scanner.declarations.idOf(symbol),
      );

    const split = text.lastIndexOf("#");
    if (split < 0) {
      const last = text.split(".").at(-1)!;
      // Java writes a nested class as `Outer$Inner`.
      const found = named(last).length > 0 ? named(last) : named(last.split("$").at(-1)!);
      if (found.length === 1) return this.#importable(found[0]!.symbol, found[0]!);
      return found.length > 1
        ? refuse(
            `The project exports ${found.length} classes named ${last}.`,
            "Name the module too.",
            found.map(spell),
          )
        : refuse(
            `The project exports no class named ${quote(last)}.`,
            "Correct the name, export the class, or write package#Export.",
            nearWords(last, this.#byName!.keys()),
          );
    }

    const [specifier, name] = [text.slice(0, split), text.slice(split + 1)];
    const isPackage = !specifier.startsWith(".");
    const path = posix.join(folder, specifier);
    const file = isPackage ? undefined : this.#fileAt(path);
    const { ts, checker, sources, declarations } = this.scanner;
    const module = isPackage ? this.#package(specifier) : file && checker.getSymbolAtLocation(file);
    if (!module)
      return refuse(
        `The build cannot find the module ${quote(specifier)}.`,
        isPackage
          ? "Install the package and its types."
          : "Give its path from this file, and see that the tsconfig includes it.",
        named(name).map(spell),
      );
    const steps = name.split(".");
    let symbol: ts.Symbol | undefined = module;
    let isTypeOnly = false;
    for (const step of steps) {
      const exported: ts.Symbol | undefined =
        symbol &&
        (checker.tryGetMemberInModuleExports(step, symbol) ??
          (step === "default" ? symbol.exports?.get(ts.InternalSymbolName.ExportEquals) : undefined) ??
          checker.getExportsOfModule(symbol).find((one) => one.name === step));
      isTypeOnly ||= exported?.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) ?? false;
      symbol = exported && this.scanner.resolveAlias(exported);
    }
    if (!symbol || isTypeOnly || !(symbol.flags & ts.SymbolFlags.Class))
      return refuse(
        `${quote(specifier)} exports no class named ${quote(name)}.`,
        "Name a class that the module exports as a value.",
        symbol
          ? []
          : [
              ...nearWords(
                name,
                checker.getExportsOfModule(module).map((one) => one.name),
              ),
              ...named(name).map(spell),
            ],
      );
    const declaration = declarations.table[declarations.idOf(symbol)]!;
    declaration.asValue ??= { module: file ? sources.pathOf(file) : specifier, isPackage, path: steps };
    declaration.asType ??= declaration.asValue;
    return symbol;
  }

  /** A package's class that the project passes on is imported from the project's module. */
  #importable(symbol: ts.Symbol, { module, name }: ExportedClass): ts.Symbol {
    const { declarations, sources } = this.scanner;
    const declaration = declarations.table[declarations.idOf(symbol)]!;
    declaration.asValue ??= { module: sources.pathOf(this.#fileAt(module)!), isPackage: false, path: [name] };
    declaration.asType ??= declaration.asValue;
    return symbol;
  }

  #fileAt(path: string): ts.SourceFile | undefined {
    const { sources } = this.scanner;
    const { program } = sources.input;
    const declared = (): ts.SourceFile[] =>
      program
        .getRootFileNames()
        .flatMap((name) => program.getSourceFile(name) ?? [])
        .filter((file) => file.isDeclarationFile);
    const bare = (name: string): string => name.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
    this.#files ??= new Map(
      [...declared(), ...sources.files].map((file) => [bare(sources.pathOf(file)), file]),
    );
    return this.#files.get(bare(path)) ?? this.#files.get(posix.join(path, "index"));
  }

  #package(specifier: string): ts.Symbol | undefined {
    const { checker, sources, libraries } = this.scanner;
    const probe = libraries.loaded?.probes.find(({ library }) => !library);
    const file = probe && sources.input.program.getSourceFile(probe.file);
    const literal = file && sources.specifiersIn(file).find(({ text }) => text === specifier);
    return literal && checker.getSymbolAtLocation(literal);
  }
}
