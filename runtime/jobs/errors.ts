import { ContextError } from "../core/errors.js";
import { keyText, type JobKey } from "./keys.js";

/** A job or trigger is not valid, or the store could not do what was asked. */
export class SchedulerError extends ContextError {
  override readonly name: string = "SchedulerError";
}

/** Thrown by a job to fail without further attempts. */
export class UnrecoverableJobError extends Error {
  override readonly name: string = "UnrecoverableJobError";
}

export const messageOf = (error: unknown): string =>
  typeof error === "string" ? error : String((error as Error | undefined)?.message ?? "no message");

/** What the error handler gets for each failed attempt. `cause` is what the job threw. */
export class JobExecutionError extends Error {
  override readonly name: string = "JobExecutionError";

  constructor(
    readonly jobKey: JobKey,
    readonly attempt: number,
    readonly willRetry: boolean,
    cause: unknown,
  ) {
    const outlook = willRetry ? "will be tried again" : "is given up";
    super(`Job "${keyText(jobKey)}" failed on attempt ${attempt} and ${outlook}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Puts the place in front of whatever `read` finds wrong. */
export function checked<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new SchedulerError(`${place}: ${messageOf(error)}`);
  }
}
