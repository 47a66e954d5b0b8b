import type { Class } from "../../core/decorator.js";
import type { Job, JobDetail } from "../../jobs/job.js";
import type { JobSchedulerOptions } from "../../jobs/scheduler.js";
import type { JobTrigger, MisfirePolicy } from "../../jobs/trigger.js";

/** A job whose class is built for each run. */
export class JobDetailFactoryBean implements JobDetail {
  name: string | undefined;
  group: string | undefined;
  description: string | undefined;
  concurrent: boolean | undefined;
  data: Record<string, string> | undefined;
  jobClass: Class<Job> | undefined;
}

/** A job that calls a method of a bean. */
export class MethodInvokingJobDetailFactoryBean implements JobDetail {
  name: string | undefined;
  group: string | undefined;
  description: string | undefined;
  concurrent: boolean | undefined;
  targetObject: object | undefined;
  targetMethod: string | undefined;
  arguments: unknown[] | undefined;
}

abstract class TriggerBean implements JobTrigger {
  name: string | undefined;
  /** Milliseconds, or a duration such as `10s`. */
  startDelay: string | undefined;
  startAt: string | undefined;
  endAt: string | undefined;
  calendar: string | undefined;
  misfire: MisfirePolicy | undefined;
  data: Record<string, string> | undefined;

  constructor(readonly job: JobDetail) {}
}

/** Fires a job at the times of a cron expression. */
export class CronTriggerFactoryBean extends TriggerBean {
  cron: string | undefined;
  zone: string | undefined;
}

/** Fires a job once, or at an interval. */
export class SimpleTriggerFactoryBean extends TriggerBean {
  repeatInterval: string | undefined;
  repeatCount: number | undefined;
}

/** The options of the context's job scheduler. */
export class SchedulerFactoryBean implements JobSchedulerOptions {
  autoStartup: boolean | undefined;
  concurrency: number | undefined;
  misfireThreshold: string | undefined;
  shutdownTimeout: string | undefined;
  /** Every trigger and job of the context is scheduled. These lists have the build check that they exist. */
  triggers: JobTrigger[] = [];
  jobDetails: JobDetail[] = [];
}
