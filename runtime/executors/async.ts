import { marker, type Marker } from "../core/decorator.js";

/**
 * Hands each call of a method, or of a class's public methods, to an executor: the one named, or
 * the default. The method returns a promise or `void`.
 */
export const Async: Marker<"Async", [executor?: string]> = marker;

/** A bean of this type gets the errors of `@Async` methods that no caller waits for. */
export interface AsyncUncaughtExceptionHandler {
  /** `method` is the bean's name and the method's: `"mailer.send"`. */
  handleUncaughtException(error: unknown, method: string, args: readonly unknown[]): unknown;
}
