import { marker } from "./decorator.js";
import type { Marker, Meaning } from "./decorator.js";
import type { ComponentParams } from "./decorators.js";

/** The attributes of a qualifier: constants, compared by value. */
export type QualifierAttributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** A qualifier of the user's own, made by `qualifier`. */
export interface CustomQualifier<Name extends string> extends Marker<"~qualifier", [value?: string], [Name]> {
  /** The same qualifier, taking these attributes. */
  withAttributes<Attributes extends object>(): Marker<"~qualifier", [attributes?: Attributes], [Name]>;
}

/**
 * Composes decorators into one, as Spring's meta-annotations do. On a class it makes a component.
 * @example export const Task = stereotype("Task", Service, Scope("prototype"));
 */
export const stereotype: <const Name extends string, const Parts extends readonly Meaning[]>(
  name: Name,
  ...parts: Parts
) => Marker<"~stereotype", ComponentParams, [Name, Parts]> = () => marker;

/**
 * Makes a qualifier. Beans carry it as a decorator, and parameters ask for it with `Qualified`.
 * @example export const Movie = qualifier("Movie").withAttributes<{ genre: string }>();
 */
export const qualifier: <const Name extends string>(name: Name) => CustomQualifier<Name> = () =>
  Object.assign(
    (first?: unknown, second?: unknown) => (marker as (a: unknown, b: unknown) => unknown)(first, second),
    {
      withAttributes: () => marker,
    },
  ) as never;
