import { reportError, type Handlers } from "../core/report.js";
import { TaskRejectedError } from "../executors/errors.js";
import type { Task, TaskSignal } from "../executors/executor.js";
import { systemClock, type Clock } from "./clock.js";
import { ScheduledTaskError, ScheduleError } from "./errors.js";
import { toDelay, type Interval } from "./interval.js";
import { JumpWatch } from "./jump-watch.js";
import { Runs } from "./runs.js";
import { Schedule, type Shared } from "./schedule.js";
import type { PeriodicOptions, ScheduledTask, ScheduleOptions, TaskScheduler } from "./task-scheduler.js";
import { PeriodicTrigger, type Trigger } from "./triggers.js";

/** How a `SimpleTaskScheduler` is set up. */
export interface TaskSchedulerOptions extends Pick<Handlers, "onError"> {
  /** The default is the system's. */
  readonly clock?: Clock | undefined;
  /** How long `close()` waits for running tasks. The default is 10 seconds. */
  readonly awaitTermination?: Interval | undefined;
  /** With `true`, a task that is waiting does not keep the process alive. */
  readonly daemon?: boolean | undefined;
}

const NO_OPTIONS: ScheduleOptions = {};
const MAX_NAMES_SHOWN = 10;

/** A `TaskScheduler` on the timers of a `Clock`. */
export class SimpleTaskScheduler implements TaskScheduler {
  readonly clock: Clock;
  readonly #shared: Shared;
  readonly #awaitTermination: number;
  #closing: Promise<void> | undefined;

  constructor(options: TaskSchedulerOptions = {}) {
    const clock = (this.clock = options.clock ?? systemClock);
    this.#awaitTermination = toDelay(options.awaitTermination ?? 10_000);
    this.#shared = {
      clock,
      timerOptions: { keepsAlive: !options.daemon },
      runs: new Runs(),
      jumps: new JumpWatch(clock),
      schedules: new Set(),
      report: (error) => reportError(options, error),
    };
  }

  /** Whether `close()` has been called. */
  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  schedule(task: Task, when: Date | Trigger, options = NO_OPTIONS): ScheduledTask {
    this.#admit(task);
    if (when instanceof Date) return new Schedule(this.#shared, task, undefined, options, when);
    if (typeof when?.nextExecution !== "function")
      throw new ScheduleError(
        'schedule() takes a Date or a Trigger, such as new CronTrigger("0 0 * * * *").',
      );
    return new Schedule(this.#shared, task, when, options);
  }

  scheduleAtFixedRate(task: Task, period: Interval, options?: PeriodicOptions): ScheduledTask {
    return this.#repeat(task, period, true, options);
  }

  scheduleWithFixedDelay(
    task: Task,
    delay: Interval,
    options?: Omit<PeriodicOptions, "concurrent">,
  ): ScheduledTask {
    return this.#repeat(task, delay, false, options);
  }

  execute(task: Task): void {
    this.#admit(task);
    // The caller's own code goes on first, but the run counts from now, so that `close()` waits for it.
    const soon = (signal: TaskSignal): Promise<unknown> => Promise.resolve(signal).then(task);
    this.#shared.runs.start(soon, { name: undefined, controller: new AbortController() }, (failure) => {
      if (failure) this.#shared.report(new ScheduledTaskError(undefined, failure.cause));
    });
  }

  submit<T>(task: Task<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#admit(task);
      this.execute((signal) => Promise.resolve(signal).then(task).then(resolve, reject));
    });
  }

  /** Cancels every task, signals those that are running, and waits for them up to `awaitTermination`. */
  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    const { clock, runs, schedules } = this.#shared;
    let finish!: () => void;
    // Set first, because a task may answer its signal by calling the scheduler.
    this.#closing = new Promise((resolve) => (finish = resolve));
    for (const schedule of schedules) schedule.cancel();
    runs.abortAll();

    let cancelTimer: (() => void) | undefined;
    if (runs.names.length > 0) {
      const deadline = clock.elapsed() + this.#awaitTermination;
      const wait = (): void => {
        cancelTimer = clock.setTimer(
          () => {
            if (clock.elapsed() < deadline) return wait();
            this.#reportLate(runs.names);
            finish();
          },
          Math.ceil(deadline - clock.elapsed()),
        );
      };
      wait();
    }
    runs.whenIdle(() => {
      cancelTimer?.();
      finish();
    });
    return this.#closing;
  }

  #admit(task: Task): void {
    if (this.#closing) throw new TaskRejectedError("The scheduler is closed, and takes no more tasks.");
    if (typeof task !== "function") throw new ScheduleError("A task must be a function.");
  }

  #repeat(
    task: Task,
    period: Interval,
    fixedRate: boolean,
    options: PeriodicOptions = NO_OPTIONS,
  ): ScheduledTask {
    this.#admit(task);
    const { initialDelay } = options;
    return initialDelay instanceof Date
      ? new Schedule(this.#shared, task, new PeriodicTrigger(period, { fixedRate }), options, initialDelay)
      : new Schedule(this.#shared, task, new PeriodicTrigger(period, { fixedRate, initialDelay }), options);
  }

  #reportLate(names: readonly (string | undefined)[]): void {
    const shown = names.slice(0, MAX_NAMES_SHOWN).map((name) => (name ? `"${name}"` : "an unnamed task"));
    if (names.length > shown.length) shown.push(`${names.length - shown.length} more`);
    this.#shared.report(
      new ScheduleError(
        `The scheduler closed after ${this.#awaitTermination} ms with ${shown.join(", ")} still running. ` +
          "Make tasks heed their AbortSignal, or raise awaitTermination.",
      ),
    );
  }
}
