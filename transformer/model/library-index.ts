import type { Constant, ExportRef } from "./facts.js";

/** The `formatVersion` that this Prewire writes. It reads this one and all before it. */
export const FORMAT_VERSION = 1;

/** A constant as JSON holds it. Those that JSON has no word for are spelled out. */
export type StoredConstant =
  | string
  | number
  | boolean
  | null
  | readonly StoredConstant[]
  | { readonly kind: "undefined" }
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "object"; readonly fields: Readonly<Record<string, StoredConstant>> }
  | StoredClassRef
  | Extract<Constant, { kind: "regexp" }>
  | { readonly kind: "decorator"; readonly name: string; readonly args: readonly StoredConstant[] };

/** One of the library's own has a `file`, another package's has `from`, and a global has neither. */
export interface StoredClassRef {
  readonly kind: "class";
  readonly name: string;
  readonly file?: string | undefined;
  readonly from?: Omit<ExportRef, "isPackage"> | undefined;
}

export interface StoredAnnotation {
  readonly name: string;
  readonly args?: readonly StoredConstant[] | undefined;
}

export interface StoredParameter {
  readonly name: string;
  readonly annotations?: readonly StoredAnnotation[] | undefined;
}

export interface StoredMember {
  readonly name: string;
  readonly static?: true | undefined;
  readonly annotations?: readonly StoredAnnotation[] | undefined;
  /** Only where one of them is decorated. */
  readonly parameters?: readonly StoredParameter[] | undefined;
  /** What follows the name of a private member, which a `.d.ts` leaves out. */
  readonly signature?: string | undefined;
  readonly hasDefault?: true | undefined;
  readonly calls?: readonly { readonly method: string; readonly deferred?: true | undefined }[] | undefined;
}

/** What a class's `.d.ts` does not tell. */
export interface StoredClass {
  /** With the namespaces around it. */
  readonly name: string;
  readonly file: string;
  /** Of the decorators as they were written, to tell when the source has moved on. */
  readonly digest?: string | undefined;
  readonly annotations?: readonly StoredAnnotation[] | undefined;
  /** Those of its own public constructor. */
  readonly parameters?: readonly StoredParameter[] | undefined;
  readonly members?: readonly StoredMember[] | undefined;
}
