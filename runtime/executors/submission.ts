import type { Task } from "./executor.js";

/** A task that has been offered to an executor, and where its outcome goes. */
export interface Submission {
  readonly task: Task;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** Absent where nobody waits for the result. */
  promise: Promise<unknown> | undefined;
  hasBegun: boolean;
  isDropped: boolean;
  controller: { abort(reason: unknown): void } | undefined;
  /** While it is queued: what starts it, and the one behind it. */
  wake: (() => void) | undefined;
  next: Submission | undefined;
}

export const submissionOf = (
  task: Task,
  resolve: Submission["resolve"],
  reject: Submission["reject"],
): Submission => {
  if (typeof task !== "function")
    throw new TypeError("A task must be a function. Pass `() => work()`, not the result of `work()`.");
  return {
    task,
    resolve,
    reject,
    promise: undefined,
    hasBegun: false,
    isDropped: false,
    controller: undefined,
    wake: undefined,
    next: undefined,
  };
};

/** First in, first out. It is linked, since shifting a long array copies it. */
export class SubmissionQueue {
  size = 0;
  #first: Submission | undefined;
  #last: Submission | undefined;

  add(submission: Submission): void {
    if (this.#last) this.#last.next = submission;
    else this.#first = submission;
    this.#last = submission;
    this.size++;
  }

  take(): Submission | undefined {
    const first = this.#first;
    if (!first) return undefined;
    this.#first = first.next;
    first.next = undefined;
    if (--this.size === 0) this.#last = undefined;
    return first;
  }
}
