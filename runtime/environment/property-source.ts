/** Named text values. One that cannot list its names still answers placeholders and single fields. */
export interface PropertyLookup {
  /** Shown in errors. */
  readonly name: string;
  getProperty(key: string): string | undefined;
  getPropertyNames?(): Iterable<string>;
  /** The line on which a key stands. */
  lineOf?(key: string): number | undefined;
  /** Its names are spelled as environment variables are: `DB_MAX_SIZE` answers `db.max-size`. */
  readonly isVariables?: boolean;
}

/** A source of your own: a lookup, or a name and all of its properties. */
export type CustomPropertySource =
  | PropertyLookup
  | { readonly name: string; readonly properties: Readonly<Record<string, string | undefined>> };

/** The options of a context that reads settings. */
export interface EnvironmentOptions {
  /** Command-line arguments, of which each `--key=value` is a property. */
  readonly args?: readonly string[] | undefined;
  /** The profiles that count while none is active. */
  readonly defaultProfiles?: readonly string[] | undefined;
  /** Sources that rank below environment variables and above files, the earlier first. */
  readonly propertySources?:
    | readonly (
        | CustomPropertySource
        | PromiseLike<CustomPropertySource>
        | (() => CustomPropertySource | PromiseLike<CustomPropertySource>)
      )[]
    | undefined;
}
