/** A cron expression, time zone or interval that cannot be used, or a task that outlasts `close()`. */
export class ScheduleError extends Error {
  override readonly name = "ScheduleError";
}

/** A scheduled task threw `cause`. */
export class ScheduledTaskError extends Error {
  override readonly name = "ScheduledTaskError";

  constructor(
    /** The task's name, such as `reports.send`, if it has one. */
    readonly task: string | undefined,
    cause: unknown,
    what = "failed",
  ) {
    const subject = task === undefined ? "A scheduled task" : `The scheduled task "${task}"`;
    const reason = cause instanceof Error ? cause.message : cause;
    super(`${subject} ${what}${typeof reason === "string" ? `: ${reason}` : "."}`, { cause });
  }
}
