import { marker, type Class, type Marker } from "../core/decorator.js";
import type { TaskSignal } from "../executors/executor.js";
import type { JobData } from "./data.js";
import type { JobKey } from "./keys.js";
import type { Scheduler } from "./scheduler.js";
import type { TriggerOptions } from "./trigger.js";

/** A job class. It is built anew for each run, with the run's data set on its public fields. */
export interface Job {
  execute(context: JobExecutionContext): unknown;
}

/** Makes a durable job of a class that implements `Job`, or of a method of any bean. */
export const Job: Marker<"Job", [options?: JobOptions]> = marker;

/** What one run of a job is told. */
export interface JobExecutionContext<Data = JobData> {
  readonly jobKey: JobKey;
  /** Absent for a run started by `triggerJob`. */
  readonly triggerName: string | undefined;
  /** The job's data, overlaid by the trigger's. Changes to it are not stored. */
  readonly data: Data;
  /** The same on every attempt and delivery of this run, so it can serve as an idempotency key. */
  readonly fireInstanceId: string;
  readonly scheduledFireTime: Date;
  readonly fireTime: Date;
  /** From 1. */
  readonly attempt: number;
  /** The run was begun before, by a worker that died or shut down. */
  readonly isRecovering: boolean;
  /** Aborted when the context closes. */
  readonly signal: TaskSignal;
  readonly scheduler: Scheduler;
}

/** How a run that throws is tried again. */
export interface RetryPolicy {
  /** In all, the first included. */
  readonly attempts: number;
  /** The wait after the first failure, in milliseconds or as text such as `"30s"`. One second by default. */
  readonly delay?: number | string | undefined;
  /** Each further wait is this many times the last. 2 by default; 1 keeps it fixed. */
  readonly multiplier?: number | undefined;
  /** The longest wait. A day by default, or `delay` if that is longer. */
  readonly maxDelay?: number | string | undefined;
}

/** What `@Job` and `JobDetail` have in common. */
export interface JobPolicy {
  /** By default the bean's name, and for `@Job` on a method `bean.method`. */
  readonly name?: string | undefined;
  readonly group?: string | undefined;
  readonly description?: string | undefined;
  readonly data?: JobData | undefined;
  /** With `false`, one run at a time, across all instances. */
  readonly concurrent?: boolean | undefined;
  readonly retry?: RetryPolicy | undefined;
}

/** Options of `@Job`. */
export interface JobOptions extends JobPolicy {
  readonly triggers?: readonly TriggerOptions[] | undefined;
}

/** A job declared as a bean. It has either `jobClass`, or `targetObject` and `targetMethod`. */
export interface JobDetail extends JobPolicy {
  /** Where the class is a bean, each run gets it from the context. Otherwise it is built with no arguments. */
  readonly jobClass?: Class<Job> | undefined;
  readonly targetObject?: object | undefined;
  readonly targetMethod?: string | undefined;
  /** What `targetMethod` is called with. By default, the `JobExecutionContext`. */
  readonly arguments?: readonly unknown[] | undefined;
}
