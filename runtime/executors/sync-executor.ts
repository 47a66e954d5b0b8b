import type { Task } from "./executor.js";
import { AbstractTaskExecutor, type ExecutorOptions } from "./managed-executor.js";
import { applyOptions } from "./options.js";
import type { Submission } from "./submission.js";

/** Runs each task at once, inside the call that hands it over. */
export class SyncTaskExecutor extends AbstractTaskExecutor {
  constructor(options: ExecutorOptions = {}) {
    super();
    applyOptions(this, options);
  }

  /** What the task throws before it returns goes to the caller. */
  override execute(task: Task): void {
    const thrown: unknown[] = [];
    super.execute((signal) => {
      try {
        return task(signal);
      } catch (error) {
        return void thrown.push(error);
      }
    });
    if (thrown.length > 0) throw thrown[0];
  }

  protected accept(submission: Submission): void {
    this.admit(submission);
    void this.run(submission, false);
  }
}
