type Leaf = Date | RegExp | Iterable<unknown> | ((...args: never[]) => unknown);

/** A field of `T`, or a path such as `"address.city"` of up to five fields. */
export type FieldPath<T, Above extends unknown[] = []> = Above["length"] extends 5
  ? never
  : T extends Leaf
    ? never
    : T extends object
      ? {
          [Key in keyof T & string]-?: Key | `${Key}.${FieldPath<NonNullable<T[Key]>, [...Above, Key]>}`;
        }[keyof T & string]
      : never;

/** The type at a path, with `undefined` if an object on the way may be missing. */
export type FieldAt<T, Path> = T extends null | undefined
  ? undefined
  : Path extends keyof T
    ? T[Path]
    : Path extends `${infer Head extends keyof T & string}.${infer Rest}`
      ? FieldAt<T[Head], Rest>
      : never;

export type FieldsAt<T, Paths extends readonly unknown[]> = {
  -readonly [Index in keyof Paths]: FieldAt<T, Paths[Index]>;
};
