import { ContextError } from "../core/errors.js";
import { reportError, type Handlers } from "../core/report.js";

/** An error from cleaning up joins the failed start that led to it. Otherwise no caller is there to take it. */
export function reportCleanUp(handlers: Handlers, failure: ContextError | undefined, error: Error): void {
  if (failure?.suppressed) failure.suppressed.push(error);
  else reportError(handlers, error);
}

export function callbackError(name: string, action: string, cause: unknown): ContextError {
  const reason =
    (cause as Error | undefined)?.message ?? (typeof cause === "object" ? "see the cause" : String(cause));
  return new ContextError(`Bean "${name}" failed to ${action}: ${reason}`, { cause });
}
