/** What each of the bundler plugins takes. */
export interface PrewireOptions {
  /** A tsconfig or its folder, relative to the bundler's root. By default the nearest `tsconfig.json`. */
  readonly tsconfig?: string | undefined;
}
