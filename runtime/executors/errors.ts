/** An executor would not take a task. */
export class TaskRejectedError extends Error {
  override readonly name: string = "TaskRejectedError";
}

/** A full pool dropped a task, as its rejection policy asks. */
export class TaskDiscardedError extends TaskRejectedError {
  override readonly name: string = "TaskDiscardedError";
}

/** Names what failed, whatever it threw. */
export function failureOf(what: string, cause: unknown): Error {
  const reason = typeof cause === "string" ? cause : (cause as Error | undefined)?.message;
  return new Error(typeof reason === "string" ? `${what} failed: ${reason}` : `${what} failed.`, { cause });
}
