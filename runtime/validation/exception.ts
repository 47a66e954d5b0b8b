import type { Violation } from "./types.js";

const MAX_LISTED = 20;

/** Thrown for the arguments or the result of a `@Validated` bean's method. Its message holds no rejected value. */
export class ConstraintViolationException extends Error {
  override readonly name = "ConstraintViolationException";
  declare readonly violations: readonly Violation[];

  constructor(violations: readonly Violation[]) {
    const listed = violations
      .slice(0, MAX_LISTED)
      .map(({ path, message }) => (path ? `${path}: ${message}` : message));
    if (violations.length > MAX_LISTED) listed.push(`and ${violations.length - MAX_LISTED} more`);
    super(listed.join(", "));
    // Not enumerable, so that logging the error prints no rejected secret.
    Object.defineProperty(this, "violations", { value: violations });
  }
}
