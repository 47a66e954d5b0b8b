import type { QualifierAttributes } from "./composition.js";
import type { Meaning } from "./decorator.js";

/**
 * Asks for the `T` that has this name, alias or `@Qualifier`, or that carries a qualifier of your own:
 * `Qualified<Catalog, typeof Movie, { genre: "action" }>`. To the type checker it is just `T`.
 */
export type Qualified<
  T,
  _Qualifier extends string | Meaning<"~qualifier">,
  _Attributes extends string | QualifierAttributes = QualifierAttributes,
> = T;

/** Looks a bean up at each call, so it breaks a cycle, defers a lazy bean and renews a prototype. */
export interface Provider<T> {
  get(): T;
  /** The way to a bean that is built on demand and asynchronously. */
  getAsync(): Promise<T>;
}
