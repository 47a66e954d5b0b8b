import { kebabCase } from "../environment/binding/cursor.js";
import type { MethodWrapper } from "../interception/wiring.js";
import { ConstraintViolationException } from "./exception.js";
import type { BeanValidator, ValidationGroup, Violation } from "./types.js";

export { compareDecimals, fitsDigits } from "./decimals.js";
export * from "./predicates.js";
export type { ValidationRun } from "./run.js";
export type { BeanValidator } from "./types.js";
export { CompiledValidator } from "./validator.js";

/** Throws if there is any violation. */
export function requireValid(violations: readonly Violation[]): void {
  if (violations.length > 0) throw new ConstraintViolationException(violations);
}

interface MethodChecks {
  readonly args?: BeanValidator<unknown>;
  readonly result?: BeanValidator<unknown>;
  readonly groups?: readonly ValidationGroup[];
  /** A constraint on the arguments is asynchronous. Otherwise the method starts at once, as it would unwrapped. */
  readonly waits?: boolean;
}

/** The wrapper of a `@Validated` bean's method. */
export function validated({ args, result, groups = [], waits }: MethodChecks): MethodWrapper {
  return (next, { isAsync }) =>
    isAsync
      ? async (given) => {
          if (args)
            requireValid(
              waits ? await args.validateAsync(given, ...groups) : args.validate(given, ...groups),
            );
          const value = await next(given);
          if (result) requireValid(await result.validateAsync(value, ...groups));
          return value;
        }
      : (given) => {
          if (args) requireValid(args.validate(given, ...groups));
          const value = next(given);
          if (result) requireValid(result.validate(value, ...groups));
          return value;
        };
}

/** Throws for a `@ConfigurationProperties` bean, naming the keys. The values may be secrets, and are dropped. */
export function requireValidSettings(prefix: string, violations: readonly Violation[]): void {
  const keyOf = (path: string): string => [prefix, kebabCase(path)].filter(Boolean).join(".");
  requireValid(violations.map((one) => ({ ...one, path: keyOf(one.path), rejectedValue: undefined })));
}

export async function requireValidSettingsAsync(
  prefix: string,
  violations: Promise<Violation[]>,
): Promise<void> {
  requireValidSettings(prefix, await violations);
}
