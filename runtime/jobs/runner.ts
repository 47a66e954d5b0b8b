import type { Clock } from "../scheduling/clock.js";
import type { JobDefinition } from "./definitions.js";
import { JobExecutionError, messageOf, UnrecoverableJobError } from "./errors.js";
import { RunContext } from "./run-context.js";
import type { Scheduler } from "./scheduler.js";
import type { JobRun, RunOutcome } from "./store.js";

const DONE: RunOutcome = { kind: "done" };
const INTERRUPTED: RunOutcome = { kind: "interrupted" };

interface RunnerOptions {
  readonly scheduler: Scheduler;
  readonly clock: Clock;
  readonly misfireThreshold: number;
  onError(error: Error): void;
}

/** Carries out what a store hands over, and decides what a failure means. */
export class JobRunner {
  readonly #options: RunnerOptions;
  readonly #running = new Set<RunContext>();
  #isStopping = false;
  #onIdle: (() => void) | undefined;

  constructor(options: RunnerOptions) {
    this.#options = options;
  }

  async run(job: JobDefinition, run: JobRun): Promise<RunOutcome> {
    if (this.#isStopping) return INTERRUPTED;
    const { scheduler, clock, misfireThreshold, onError } = this.#options;
    const { attempt, isRecovering, schedule, dueAt } = run;
    const now = clock.now();
    if (schedule?.misfire === "skip" && attempt === 1 && !isRecovering && now - dueAt > misfireThreshold)
      return DONE;

    const context = new RunContext(job, run, now, scheduler);
    this.#running.add(context);
    try {
      await job.execute(context);
      return DONE;
    } catch (cause) {
      if (this.#isStopping && (cause as Error | undefined)?.name === "AbortError") return INTERRUPTED;
      const retryIn = cause instanceof UnrecoverableJobError ? undefined : job.backoff(attempt);
      onError(new JobExecutionError(job.key, attempt, retryIn !== undefined, cause));
      return { kind: "failed", reason: messageOf(cause), retryIn };
    } finally {
      this.#running.delete(context);
      if (this.#running.size === 0) this.#onIdle?.();
    }
  }

  /** Signals the runs under way and waits for them. Resolves to how many outlasted `timeout`. */
  stop(timeout: number): Promise<number> {
    this.#isStopping = true;
    return new Promise((resolve) => {
      if (this.#running.size === 0) return resolve(0);
      const cancel = this.#options.clock.setTimer(() => resolve(this.#running.size), timeout);
      this.#onIdle = () => (cancel(), resolve(0));
      for (const context of this.#running) context.abort();
    });
  }
}
