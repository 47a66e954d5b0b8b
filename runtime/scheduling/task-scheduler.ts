import type { Task, TaskExecutor } from "../executors/executor.js";
import type { Clock } from "./clock.js";
import type { Interval } from "./interval.js";
import type { Trigger } from "./triggers.js";

/** What any scheduled task may be given. */
export interface ScheduleOptions {
  /** Names the task in errors. */
  readonly name?: string | undefined;
  /** With `true`, a run starts on time even while the last is still going. */
  readonly concurrent?: boolean | undefined;
}

/** What a periodic task may be given. */
export interface PeriodicOptions extends ScheduleOptions {
  /** The wait before the first run, or its time. The default is no wait. */
  readonly initialDelay?: Interval | Date | undefined;
}

/** The handle of a scheduled task. */
export interface ScheduledTask {
  /** When it runs next. Absent once it is done, and while a run has to end first. */
  readonly nextExecution: Date | undefined;
  readonly isCancelled: boolean;
  /** It is not running, and will not run again. */
  readonly isDone: boolean;
  /** Stops further runs. With `true`, it also aborts the signal of a run in progress. */
  cancel(mayInterrupt?: boolean): void;
}

/** Runs tasks later, or again and again. A task's error is reported, and its next run still comes. */
export interface TaskScheduler extends TaskExecutor {
  readonly clock: Clock;
  /** Runs a task once at a time, or whenever a trigger says. A time that has passed means at once. */
  schedule(task: Task, when: Date | Trigger, options?: ScheduleOptions): ScheduledTask;
  /** Runs a task once in every `period`. */
  scheduleAtFixedRate(task: Task, period: Interval, options?: PeriodicOptions): ScheduledTask;
  /** Runs a task again `delay` after each run has ended. */
  scheduleWithFixedDelay(
    task: Task,
    delay: Interval,
    options?: Omit<PeriodicOptions, "concurrent">,
  ): ScheduledTask;
}
