import type { Clock } from "../scheduling/clock.js";
import type { JobData } from "./data.js";
import type { JobSchedule, Timetable } from "./schedule.js";

/** One attempt at a run, as the store hands it over. */
export interface JobRun {
  readonly id: string;
  readonly dueAt: number;
  readonly attempt: number;
  readonly isRecovering: boolean;
  readonly data: JobData | undefined;
  readonly schedule: Pick<JobSchedule, "name" | "misfire"> | undefined;
}

/** `interrupted` ended because the context is closing, and does not count as an attempt. */
export type RunOutcome =
  | { readonly kind: "done" | "interrupted" }
  | { readonly kind: "failed"; readonly reason: string; readonly retryIn: number | undefined };

/** A job, as a store sees it. */
export interface RunnableJob {
  readonly id: string;
  /** The bean that declares it. */
  readonly origin: string;
  readonly isConcurrent: boolean;
  /** The triggers that the code declares. */
  readonly schedules: readonly JobSchedule[];
  /** Never rejects. */
  run(run: JobRun): Promise<RunOutcome>;
}

/** What a scheduler gives its store. */
export interface JobStoreHost {
  readonly jobs: readonly RunnableJob[];
  /** Beans that the code has, but not under this instance's profiles. Their jobs are not stale. */
  readonly inactiveOrigins: ReadonlySet<string>;
  readonly clock: Clock;
  readonly concurrency: number;
  readonly timetable: Timetable;
  onError(error: Error): void;
  onWarning(message: string): void;
}

/** Where triggers and runs are kept. A bean of this type replaces the store in memory. Only the scheduler calls it. */
export interface JobStore {
  /** The clock that the store is bound to, if it cannot follow the application's. */
  readonly clock?: Clock;
  /** Makes the stored triggers agree with the declared ones. */
  open(host: JobStoreHost): Promise<void>;
  /** Begins to run jobs. */
  work(): void;
  enqueue(jobId: string, data: JobData | undefined): Promise<void>;
  schedule(jobId: string, schedule: JobSchedule): Promise<void>;
  unschedule(jobId: string, name: string): Promise<boolean>;
  /** The next due time of each trigger that has one. */
  dueTimes(jobId: string): Promise<Map<string, number>>;
  setPaused(jobId: string, isPaused: boolean): Promise<void>;
  isPaused(jobId: string): Promise<boolean>;
  clear(jobId: string): Promise<void>;
  /** Takes no more runs. `drained` tells when those under way have ended, or how many were not waited for. */
  disconnect(drained: Promise<number>): Promise<void>;
}
