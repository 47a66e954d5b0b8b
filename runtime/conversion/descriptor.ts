import type { Constants } from "./choices.js";

/** The types that have a name at run time, as in `convert("10s", "duration")`. */
export interface NamedTypes {
  string: string;
  trimmed: string;
  number: number;
  integer: number;
  duration: number;
  dataSize: number;
  bigint: bigint;
  boolean: boolean;
  properties: Record<string, string>;
}

type Constructor<T = unknown> = abstract new (...args: never[]) => T;

/** Also a class with a private constructor. */
type AnyClassValue = { readonly prototype: unknown };

/** A type at run time. Ask for a `TypeDescriptor<T>` as for any bean, and the build writes it. */
export interface TypeDescriptor<T = unknown> {
  readonly kind:
    | keyof NamedTypes
    | "date"
    | "url"
    | "regexp"
    | "locale"
    | "bytes"
    | "enum"
    | "array"
    | "set"
    | "map"
    | "record"
    | "tuple"
    | "union"
    | "object"
    | "any";
  /** For people. */
  readonly name: string;
  /** What a converter may be declared for: the type's aliases, then the type itself. */
  readonly ids: readonly string[];
  /** The ids of all that it extends or implements. */
  readonly supertypes?: readonly string[];
  /** The class, if it is one that the wiring can import. */
  readonly type?: AnyClassValue;
  readonly element?: TypeDescriptor;
  readonly key?: TypeDescriptor;
  readonly members?: readonly TypeDescriptor[];
  readonly constants?: Constants;
  readonly allowsNull?: boolean;
  readonly allowsUndefined?: boolean;
  /** For a class or an interface, in an injected descriptor: its public data members. */
  readonly properties?: () => readonly DescribedProperty[];
  /** Makes an empty one, where that takes no arguments. */
  readonly create?: () => object;
  /** Never set. It carries `T` for the type checker. */
  readonly described?: T;
}

/** A public field or accessor. A `getter` has no setter, and a `setter` no getter. */
export interface DescribedProperty {
  readonly name: string;
  readonly access: "mutable" | "readonly" | "getter" | "setter";
  readonly type: TypeDescriptor;
}

/** How a type is given at run time: by descriptor, name or class. */
export type TypeToken = TypeDescriptor | keyof NamedTypes | Constructor | BigIntConstructor;

/** The values of the type that a token stands for. */
export type ValueOfToken<Token> = Token extends keyof NamedTypes
  ? NamedTypes[Token]
  : Token extends StringConstructor
    ? string
    : Token extends NumberConstructor
      ? number
      : Token extends BooleanConstructor
        ? boolean
        : Token extends BigIntConstructor
          ? bigint
          : Token extends Constructor<infer T>
            ? T
            : Token extends TypeDescriptor<infer T>
              ? T
              : never;

/** The ids of the built-in types, as the build spells them. */
export const BUILT_IN_IDS = {
  string: "string",
  number: "number",
  bigint: "bigint",
  boolean: "boolean",
  trimmed: "prewire#Trimmed",
  integer: "prewire#Integer",
  duration: "prewire#Duration",
  dataSize: "prewire#DataSize",
  properties: "prewire#Properties",
  date: "Date",
  url: "URL",
  regexp: "RegExp",
  locale: "Locale",
  bytes: "Uint8Array",
} as const;

export const ANY_TYPE: TypeDescriptor = { kind: "any", name: "unknown", ids: ["unknown"] };

export function builtInType(kind: keyof typeof BUILT_IN_IDS): TypeDescriptor {
  if (!Object.hasOwn(BUILT_IN_IDS, kind))
    throw new TypeError(
      `No type is named "${kind}". Use a class, a TypeDescriptor or one of ${Object.keys(BUILT_IN_IDS).join(", ")}.`,
    );
  const id = BUILT_IN_IDS[kind];
  return { kind, name: id.replace("prewire#", ""), ids: [id] };
}

let builtInClasses: Map<unknown, TypeDescriptor> | undefined;

/** The descriptor for a name or a class. */
export function descriptorOf<Token extends TypeToken>(token: Token): TypeDescriptor<ValueOfToken<Token>>;
export function descriptorOf(token: TypeToken): TypeDescriptor {
  if (typeof token === "string") return builtInType(token);
  if (typeof token !== "function") return token;
  builtInClasses ??= new Map<unknown, TypeDescriptor>([
    [String, builtInType("string")],
    [Number, builtInType("number")],
    [Boolean, builtInType("boolean")],
    [BigInt, builtInType("bigint")],
    [Date, builtInType("date")],
    [URL, builtInType("url")],
    [RegExp, builtInType("regexp")],
    [Intl.Locale, builtInType("locale")],
    [Uint8Array, builtInType("bytes")],
    [Array, { kind: "array", name: "an array", ids: [], element: ANY_TYPE }],
    [Set, { kind: "set", name: "a set", ids: [], element: ANY_TYPE }],
    [Map, { kind: "map", name: "a map", ids: [], key: ANY_TYPE, element: ANY_TYPE }],
    [Object, ANY_TYPE],
  ]);
  return (
    builtInClasses.get(token) ?? {
      kind: "object",
      name: "the given class",
      ids: [],
      type: token as Constructor,
    }
  );
}

/** What can be told of a value's type from the value. */
export function descriptorFor(value: unknown): TypeDescriptor {
  const type = value == null ? undefined : Object.getPrototypeOf(value)?.constructor;
  if (value instanceof Uint8Array) return builtInType("bytes");
  return typeof type === "function" && type !== Object
    ? descriptorOf(type as Constructor)
    : { kind: "record", name: "an object", ids: [], element: ANY_TYPE };
}

/** Whether `type` is `wanted`, or an alias of it. */
export const isSameType = (type: TypeDescriptor, wanted: TypeDescriptor): boolean =>
  type.ids.includes(wanted.ids[0]!) ||
  (type.type !== undefined && type.type === wanted.type) ||
  (wanted.ids.length === 0 && !wanted.type && type.kind === wanted.kind);

/** Whether every value of `type` is a `wanted`. */
export const isSubtype = (type: TypeDescriptor, wanted: TypeDescriptor): boolean =>
  wanted.kind === "any" ||
  isSameType(type, wanted) ||
  (type.supertypes?.includes(wanted.ids[0]!) ?? false) ||
  (wanted.type !== undefined && type.type?.prototype instanceof (wanted.type as Constructor));
