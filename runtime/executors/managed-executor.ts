import { isThenable } from "../core/promises.js";
import { reportError, type Handlers } from "../core/report.js";
import { systemClock, type Clock } from "../scheduling/clock.js";
import { failureOf, TaskDiscardedError, TaskRejectedError } from "./errors.js";
import type { Task, TaskExecutor, TaskSignal } from "./executor.js";
import { seconds } from "./options.js";
import { submissionOf, SubmissionQueue, type Submission } from "./submission.js";

/** What every executor of Prewire's takes. Each option is also a property. */
export interface ExecutorOptions {
  /** How long `close()` waits for running tasks. The default is 10. */
  readonly awaitTerminationSeconds?: number | undefined;
  /** Makes `close()` work off the queue too, and signal only when its time is up. */
  readonly waitForTasksToCompleteOnShutdown?: boolean | undefined;
  /** The default is the context's clock, or else the system's clock. */
  readonly clock?: Clock | undefined;
  /** Gets errors that have no caller. The default is the context's `onError`, or else standard error. */
  readonly onError?: ((error: Error) => void) | undefined;
}

/** What a context gives to an executor that is its bean. */
export interface ExecutorSetting {
  readonly name: string;
  readonly clock: Clock;
  readonly handlers: Handlers | undefined;
}

const READY = Promise.resolve();
const ignore = (): void => {};

/** What Prewire's executors share: the queue, the counts and the shutdown. */
export abstract class ManagedExecutor {
  waitForTasksToCompleteOnShutdown = false;
  clock: Clock | undefined = undefined;
  onError: ((error: Error) => void) | undefined = undefined;

  readonly #queue = new SubmissionQueue();
  readonly #running = new Set<Submission>();
  readonly #controller = new AbortController();
  #awaitTerminationSeconds = 10;
  #completed = 0;
  #label = "The executor";
  #closing: Promise<void> | undefined;
  #onIdle: (() => void) | undefined;

  get awaitTerminationSeconds(): number {
    return this.#awaitTerminationSeconds;
  }

  set awaitTerminationSeconds(value: number) {
    this.#awaitTerminationSeconds = seconds("awaitTerminationSeconds", value);
  }

  /** How many tasks have left the queue and not ended. */
  get activeCount(): number {
    return this.#running.size;
  }

  /** How many tasks wait for their turn. */
  get queueSize(): number {
    return this.#queue.size;
  }

  /** How many tasks have run to their end, well or badly. */
  get completedTaskCount(): number {
    return this.#completed;
  }

  /** Whether `close()` has been called. */
  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  /** Aborted with the tasks' signals, for code that is handed none, such as an `@Async` method. */
  get signal(): TaskSignal {
    return this.#controller.signal;
  }

  /** Called by the context. What the executor was given itself comes first. */
  attach({ name, clock, handlers }: ExecutorSetting): void {
    this.#label = `Executor "${name}"`;
    this.clock ??= clock;
    this.onError ??= handlers?.onError;
  }

  /** Refuses new tasks, signals the running ones, and waits for them up to the limit. Never rejects. */
  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    // Set before any listener of a signal runs, so that it finds the executor closed.
    this.#closing = READY.then(() => this.#awaitTasks()).then(() => this.release());
    if (!this.waitForTasksToCompleteOnShutdown) this.#cancel();
    return this.#closing;
  }

  /** Starts the task, queues it, or throws a `TaskRejectedError`. */
  protected abstract accept(submission: Submission): void;

  /** A task that `start` or `enqueue` took has ended, so there may be room for another. */
  protected vacate(): void {}

  /** Frees what the executor holds, once `close()` has done its waiting. */
  protected release(): void | Promise<void> {}

  protected elapsed(): number {
    return (this.clock ?? systemClock).elapsed();
  }

  protected refusal(reason: string, options?: { cause: unknown }): TaskRejectedError {
    return new TaskRejectedError(`${this.#label} refused a task: ${reason}`, options);
  }

  protected report(error: unknown): void {
    reportError(this, failureOf(`${this.#label}: a task`, error));
  }

  protected offer(submission: Submission): void {
    if (this.#closing) throw this.refusal("it is closed.");
    this.accept(submission);
  }

  protected promised<T>(task: Task<T>): Promise<T> {
    let submission: Submission | undefined;
    const promise = new Promise<unknown>((resolve, reject) => {
      submission = submissionOf(task, resolve, reject);
    });
    try {
      if (submission) {
        submission.promise = promise;
        this.offer(submission);
      }
    } catch (error) {
      submission?.reject(error);
    }
    return promise as Promise<T>;
  }

  /** Runs the task as soon as the caller's own code has. */
  protected start(submission: Submission): void {
    this.#running.add(submission);
    void READY.then(() => this.run(submission, true));
  }

  protected enqueue(submission: Submission): void {
    // Chained here, so that it runs in its caller's scope, and not in that of the task ahead of it.
    void new Promise<void>((wake) => (submission.wake = wake)).then(() => this.run(submission, true));
    this.#queue.add(submission);
  }

  /** Whether there was a task in the queue to start. */
  protected startNext(): boolean {
    const next = this.#queue.take();
    if (!next) return false;
    this.#running.add(next);
    next.wake!();
    return true;
  }

  /** Counts the task as running from now. The caller sees to `run` or `abandon`. */
  protected admit(submission: Submission): void {
    this.#running.add(submission);
  }

  protected abandon(submission: Submission): void {
    this.#running.delete(submission);
    if (this.#running.size === 0 && this.#queue.size === 0) this.#onIdle?.();
  }

  /** Never throws or rejects. It gives a promise where the task does. */
  protected run(submission: Submission, holdsPlace: boolean): Promise<void> | undefined {
    if (submission.hasBegun || submission.isDropped) return undefined;
    submission.hasBegun = true;
    const { task, resolve, reject } = submission;
    let result: unknown;
    try {
      result = task(task.length > 0 ? this.#ownSignal(submission) : this.#controller.signal);
      if (isThenable(result)) {
        return Promise.resolve(result).then(
          (value) => this.#end(submission, holdsPlace, resolve, value),
          (error: unknown) => this.#end(submission, holdsPlace, reject, error),
        );
      }
    } catch (error) {
      return this.#end(submission, holdsPlace, reject, error);
    }
    return this.#end(submission, holdsPlace, resolve, result);
  }

  /** Drops the task, or with `oldest` the one that has waited longest. */
  protected discard(which: Submission | "oldest"): void {
    const submission = which === "oldest" ? this.#queue.take() : which;
    // The policy asked for this, so only one who waits for the result is told.
    if (submission?.promise)
      this.#drop(submission, new TaskDiscardedError(`${this.#label} discarded a task: it is full.`));
  }

  /** A signal is slow to make, but listeners on a shared one would pile up. So a task that asks gets its own. */
  #ownSignal(submission: Submission): TaskSignal {
    const shared = this.#controller.signal;
    return shared.aborted ? shared : (submission.controller = new AbortController()).signal;
  }

  #end(
    submission: Submission,
    holdsPlace: boolean,
    settle: Submission["resolve"],
    outcome: unknown,
  ): undefined {
    this.#completed++;
    this.abandon(submission);
    if (holdsPlace) this.vacate();
    const { signal } = this.#controller;
    const hasObeyedSignal =
      signal.aborted &&
      settle === submission.reject &&
      (outcome === signal.reason || (outcome as Error | undefined)?.cause === signal.reason);
    if (hasObeyedSignal && !submission.promise) return;
    if (hasObeyedSignal) submission.promise?.catch(ignore);
    settle(outcome);
  }

  #drop(submission: Submission, error: TaskRejectedError): void {
    submission.isDropped = true;
    // It is no fault of the task's, so it must not end a process that ignores the promise.
    submission.promise?.catch(ignore);
    submission.reject(error);
  }

  #cancel(): void {
    for (let queued; (queued = this.#queue.take());)
      this.#drop(queued, this.refusal("it was closed before the task's turn came."));
    this.#controller.abort();
    for (const { controller } of this.#running) controller?.abort(this.#controller.signal.reason);
  }

  async #awaitTasks(): Promise<void> {
    const limit = this.#awaitTerminationSeconds;
    if (this.#running.size + this.#queue.size > 0) {
      let cancelTimer = ignore;
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
        cancelTimer = (this.clock ?? systemClock).setTimer(resolve, limit * 1000);
      });
      cancelTimer();
    }
    const late = this.#running.size;
    this.#cancel();
    if (late === 0) return;
    for (const submission of this.#running) {
      if (submission.hasBegun) continue;
      this.abandon(submission);
      this.#drop(submission, this.refusal("it was closed before the task's turn came."));
    }
    const problem = `${this.#label} did not finish within ${limit} s of closing: ${late} still running.`;
    reportError(
      this,
      new Error(`${problem} Make tasks heed their signal, or raise awaitTerminationSeconds.`),
    );
  }
}

/** A `ManagedExecutor` whose tasks are functions. */
export abstract class AbstractTaskExecutor extends ManagedExecutor implements TaskExecutor {
  readonly #report = (error: unknown): void => this.report(error);

  execute(task: Task): void {
    this.offer(submissionOf(task, ignore, this.#report));
  }

  submit<T>(task: Task<T>): Promise<T> {
    return this.promised(task);
  }
}
