import { AbstractTaskExecutor, type ExecutorOptions } from "./managed-executor.js";
import { applyOptions, count } from "./options.js";
import type { Submission } from "./submission.js";

/** The options of a `SimpleAsyncTaskExecutor`. */
export interface SimpleAsyncOptions extends ExecutorOptions {
  /** How many tasks run at once. The default, also written -1, is no limit. */
  readonly concurrencyLimit?: number | undefined;
}

/** Starts each task as soon as its caller has moved on. Those above the limit wait in line. */
export class SimpleAsyncTaskExecutor extends AbstractTaskExecutor {
  #limit = Infinity;

  constructor(options: SimpleAsyncOptions = {}) {
    super();
    applyOptions(this, options);
  }

  get concurrencyLimit(): number {
    return this.#limit;
  }

  set concurrencyLimit(value: number) {
    this.#limit = value === -1 ? Infinity : count("concurrencyLimit", value, 1);
    this.vacate();
  }

  protected accept(submission: Submission): void {
    if (this.activeCount < this.#limit) this.start(submission);
    else this.enqueue(submission);
  }

  protected override vacate(): void {
    while (this.activeCount < this.#limit && this.startNext());
  }
}
