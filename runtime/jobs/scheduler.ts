import type { JobData } from "./data.js";
import type { JobKey, JobReference } from "./keys.js";
import type { JobTrigger } from "./trigger.js";

/** A trigger that has a run to come. */
export interface TriggerStatus {
  readonly name: string;
  readonly nextFireTime: Date;
}

/**
 * Controls the durable jobs. A change resolves once the store has it. One that is asked for while
 * beans are still being built resolves at once, and is made at the end of start-up.
 */
export interface Scheduler {
  /** Runs a job once, as soon as possible. */
  triggerJob(job: JobReference, data?: JobData): Promise<void>;
  /** Adds a trigger, or replaces the job's trigger of that name. Resolves to the name. */
  scheduleJob(trigger: JobTrigger): Promise<string>;
  /** Removes a trigger. Resolves to whether it was there. */
  unscheduleJob(job: JobReference, triggerName: string): Promise<boolean>;
  /** Holds back the job's runs, on every instance. Those under way finish. */
  pauseJob(job: JobReference): Promise<void>;
  resumeJob(job: JobReference): Promise<void>;
  isJobPaused(job: JobReference): Promise<boolean>;
  /** Pauses every job, or those of one group. */
  pauseAll(group?: string): Promise<void>;
  resumeAll(group?: string): Promise<void>;
  /** Removes the job's triggers and waiting runs. Being code, the job itself can be scheduled again. */
  deleteJob(job: JobReference): Promise<void>;
  getJobKeys(group?: string): JobKey[];
  /** The soonest first. */
  getTriggersOfJob(job: JobReference): Promise<TriggerStatus[]>;
  /** Lets this instance run jobs, where `autoStartup` is off. */
  start(): Promise<void>;
}

/** A bean of this type tunes the scheduler. Durations are milliseconds or text such as `"30s"`. */
export interface JobSchedulerOptions {
  /** With `false`, this instance can schedule jobs but runs none until `start()`. */
  readonly autoStartup?: boolean | undefined;
  /** How many runs of one job this instance has under way at most. 10 by default. */
  readonly concurrency?: number | undefined;
  /** How late a run may be before `misfire: "skip"` drops it. 5 seconds by default. */
  readonly misfireThreshold?: number | string | undefined;
  /** How long `close()` waits for runs under way. 30 seconds by default. */
  readonly shutdownTimeout?: number | string | undefined;
}
