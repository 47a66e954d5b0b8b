import { marker, type Class, type Marker } from "../core/decorator.js";
import type { ConstraintOptions } from "./constraints.js";

/** What a `ConstraintValidator` is told, beside the value. */
export interface ConstraintValidatorContext<Attributes = object> {
  readonly attributes: Attributes;
  /** Replaces the default violation with one on a property of the value. The message is taken as it is. */
  addViolation(property: string, message?: string): void;
}

/** The bean that judges a constraint of your own. It is not asked about `null` and `undefined`. */
export interface ConstraintValidator<T, Attributes = object> {
  isValid(value: T, context: ConstraintValidatorContext<Attributes>): boolean | PromiseLike<boolean>;
}

interface Definition {
  readonly validatedBy: Class<ConstraintValidator<never, never>>;
  readonly message?: string;
}

/** A constraint of your own, for fields and classes. */
export interface CustomConstraint<Name extends string, Defined> extends Marker<
  "~constraint",
  [options?: ConstraintOptions],
  [Name, Defined]
> {
  /** The same constraint, taking these attributes. */
  withAttributes<Attributes extends object>(): Marker<
    "~constraint",
    [options: Attributes & ConstraintOptions],
    [Name, Defined]
  >;
}

/**
 * Makes a constraint.
 * @example export const Unique = constraint("Unique", { validatedBy: UniqueName, message: "is taken" });
 */
export const constraint: <const Name extends string, const Defined extends Definition>(
  name: Name,
  definition: Defined,
) => CustomConstraint<Name, Defined> = () =>
  Object.assign(
    (first?: unknown, second?: unknown) => (marker as (a: unknown, b: unknown) => unknown)(first, second),
    { withAttributes: () => marker },
  ) as never;
