import type { DataType, Structure } from "./data-type.js";
import type { Place, Problem } from "./problem.js";
import type { NamedType, TypeRef } from "./type-ref.js";

/** A decorator's argument, as the build read it. */
export type Constant =
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly Constant[]
  | { readonly kind: "object"; readonly fields: Readonly<Record<string, Constant>> }
  | { readonly kind: "class"; readonly id: string; readonly name: string }
  | { readonly kind: "regexp"; readonly source: string; readonly flags: string }
  | { readonly kind: "decorator"; readonly name: string; readonly args: readonly Constant[] };

/** One of Prewire's decorators at work. A stereotype gives one for itself and one for each part. */
export interface Annotation {
  readonly name: string;
  readonly args: readonly Constant[];
  readonly place: Place;
}

/** How to import a declaration: an export's name, then any members of namespaces. */
export interface ExportRef {
  /** A project file's path, or a package's specifier. */
  readonly module: string;
  readonly isPackage: boolean;
  readonly path: readonly string[];
}

/** A class, interface, alias or enum that the project refers to. */
export interface Declaration {
  readonly name: string;
  readonly kind: "class" | "interface" | "alias" | "enum";
  /** A project file, a package's name, or nothing for a global. */
  readonly origin: string | undefined;
  /** How to import it as a type. */
  asType: ExportRef | undefined;
  /** How to import it as a value, where that is known to be safe. */
  asValue: ExportRef | undefined;
}

export interface ParameterFacts {
  readonly name: string;
  readonly place: Place;
  readonly type: TypeRef;
  /** Read where the type holds one of Prewire's, or a decorator of the member has `readsData`. */
  readonly data?: DataType;
  /** It has a `?` or a default value. */
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly annotations: readonly Annotation[];
  /** Where the class calls `get()` on it. */
  readonly getCalls: readonly Place[];
  /** One of those calls is in the function that receives it, or in a field's initialiser. */
  readonly isCalledAtOnce?: boolean;
}

/** A call from a `@Bean` method to another, directly or through the class's own methods. */
export interface BeanCall {
  readonly method: string;
  readonly place: Place;
  /** It sits in a nested function, which may run later. */
  readonly isDeferred: boolean;
}

export interface MemberFacts {
  readonly name: string;
  readonly kind: "field" | "setter" | "method";
  readonly place: Place;
  /** 0 for the bean's own class, 1 for its base class, and so on. */
  readonly depth: number;
  readonly isPublic: boolean;
  readonly isStatic: boolean;
  readonly isReadonly: boolean;
  readonly isAbstract: boolean;
  /** A subclass overrides it without repeating its decorators. */
  readonly isOverriddenBare: boolean;
  readonly annotations: readonly Annotation[];
  /** A field or setter has one, which stands for its value. */
  readonly parameters: readonly ParameterFacts[];
  /** What a method returns. */
  readonly result: TypeRef;
  /** Read where a decorator of the method has `readsData`. */
  readonly resultData?: DataType;
  readonly calls: readonly BeanCall[];
  /** The bean that a `@Bean` method or a `@Provided` field gives. */
  readonly product?: InstanceFacts;
}

/** What is known of the objects of one type. */
export interface InstanceFacts {
  readonly type: TypeRef;
  /** The type and all that it extends or implements. */
  readonly types: readonly TypeRef[];
  /** Read where a decorator of the bean has `readsData`. */
  readonly data?: DataType;
  /** Decorated and abstract members, inherited ones too, base classes first. */
  readonly members: readonly MemberFacts[];
  /** What each feature's `inspect` found, by the feature's name. */
  readonly traits: Readonly<Record<string, unknown>>;
}

export interface ClassFacts extends InstanceFacts {
  readonly id: string;
  readonly type: NamedType;
  readonly name: string;
  readonly place: Place;
  readonly annotations: readonly Annotation[];
  readonly isAbstract: boolean;
  /** The package that it comes from, and its source file there. */
  readonly library?: { readonly name: string; readonly file: string };
  /** The ids of the classes it extends. */
  readonly bases: readonly string[];
  readonly parameters: readonly ParameterFacts[];
  /** Why the wiring cannot call `new` on it. Only a class that becomes a bean has to answer for these. */
  readonly obstacles: readonly Problem[];
}

/** Everything that later stages know of the project. It survives JSON. */
export interface Facts {
  /** Classes with our decorators, and those that decorators name, by file and position. */
  readonly classes: readonly ClassFacts[];
  readonly declarations: Readonly<Record<string, Declaration>>;
  /** The types of beans that no decorator declares, such as those of XML. */
  readonly otherBeanTypes: readonly TypeRef[];
  /** The object types that any `DataType` refers to. */
  readonly structures: Readonly<Record<string, Structure>>;
  /** What each feature's `gather` found, by the feature's name. */
  readonly traits: Readonly<Record<string, unknown>>;
  /** The project's source files. */
  readonly files: readonly string[];
  /** How the project ends its relative imports. */
  readonly importExtension: "js" | "ts" | "none";
  /** The sources that Node loads as CommonJS. Empty unless the project follows Node's rules for modules. */
  readonly commonJsFiles: ReadonlySet<string>;
}
