import type ts from "typescript";
import type { Feature, Opened } from "../feature.js";
import type { DecoratorSpecs } from "../model/decorator-spec.js";
import type { Annotation } from "../model/facts.js";
import type { Place, Report } from "../model/problem.js";
import type { TypeRef } from "../model/type-ref.js";
import { AnnotationReader } from "./annotations.js";
import { DataTypeReader } from "./data-types.js";
import { Declarations } from "./declarations.js";
import { Hierarchy } from "./hierarchy.js";
import { Libraries } from "./libraries/libraries.js";
import type { Loaded } from "./libraries/load.js";
import { Sources } from "./sources.js";
import { TypeReader } from "./type-reader.js";

/** The compiler that the host brings. Objects of two compilers must never meet. */
export type Compiler = typeof ts;

export interface ScanInput {
  readonly ts: Compiler;
  readonly program: ts.Program;
  /** The tsconfig's folder. */
  readonly projectDir: string;
}

/** The readers that scanning code shares, with their caches. */
export class Scanner {
  readonly ts: Compiler;
  readonly checker: ts.TypeChecker;
  readonly sources: Sources;
  readonly declarations: Declarations;
  readonly types: TypeReader;
  readonly data: DataTypeReader;
  /** A feature that reads beans of its own adds their types here. */
  readonly otherBeanTypes: TypeRef[] = [];
  readonly hierarchy: Hierarchy;
  readonly annotations: AnnotationReader;
  readonly libraries: Libraries;
  /** What each feature's `open` gave, by the feature's name. */
  opened: ReadonlyMap<string, Opened | undefined> = new Map();

  constructor(
    input: ScanInput,
    readonly features: readonly Feature[],
    readonly specs: DecoratorSpecs,
    readonly report: Report,
    loaded?: Loaded,
  ) {
    this.ts = input.ts;
    this.checker = input.program.getTypeChecker();
    this.sources = new Sources(input);
    this.libraries = new Libraries(this, loaded);
    this.declarations = new Declarations(this);
    this.types = new TypeReader(this);
    this.data = new DataTypeReader(this);
    this.hierarchy = new Hierarchy(this);
    this.annotations = new AnnotationReader(this);
  }

  placeOf(node: ts.Node): Place {
    const file = node.getSourceFile();
    const start = node.getStart(file);
    return {
      file: this.libraries.pathOf(file) ?? this.sources.pathOf(file),
      start,
      length: node.end - start,
    };
  }

  /** The declared symbol that a name stands for, through any imports and re-exports. */
  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && this.resolveAlias(symbol);
  }

  resolveAlias(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & this.ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  hasModifier(node: ts.Declaration, flag: ts.ModifierFlags): boolean {
    return (this.ts.getCombinedModifierFlags(node) & flag) !== 0;
  }

  /** Whether one of these decorators needs the structure of the types that it stands on. */
  readsData(annotations: readonly Annotation[]): boolean {
    return annotations.some(({ name }) => this.specs[name]?.readsData);
  }

  /** Without brackets, `as`, `satisfies` and `!`. */
  unwrap(expression: ts.Expression): ts.Expression {
    const { ts } = this;
    const isWrapper =
      ts.isParenthesizedExpression(expression) ||
      ts.isAssertionExpression(expression) ||
      ts.isSatisfiesExpression(expression) ||
      ts.isNonNullExpression(expression);
    return isWrapper ? this.unwrap(expression.expression) : expression;
  }
}
