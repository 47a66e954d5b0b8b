import { copyData, type JobData } from "./data.js";
import type { JobDefinition } from "./definitions.js";
import type { JobExecutionContext } from "./job.js";
import type { JobKey } from "./keys.js";
import type { Scheduler } from "./scheduler.js";
import type { JobRun } from "./store.js";

export class RunContext implements JobExecutionContext {
  readonly jobKey: JobKey;
  readonly triggerName: string | undefined;
  readonly data: JobData;
  readonly fireInstanceId: string;
  readonly scheduledFireTime: Date;
  readonly fireTime: Date;
  readonly attempt: number;
  readonly isRecovering: boolean;
  readonly scheduler: Scheduler;
  /** One for each run, so that listeners go with the run. It is costly, and so made on demand. */
  #controller: AbortController | undefined;

  constructor(job: JobDefinition, run: JobRun, now: number, scheduler: Scheduler) {
    this.jobKey = job.key;
    this.triggerName = run.schedule?.name;
    this.data = copyData(job.data ? { ...job.data, ...run.data } : (run.data ?? {}));
    this.fireInstanceId = run.id;
    this.scheduledFireTime = new Date(run.dueAt);
    this.fireTime = new Date(now);
    this.attempt = run.attempt;
    this.isRecovering = run.isRecovering;
    this.scheduler = scheduler;
  }

  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  abort(): void {
    (this.#controller ??= new AbortController()).abort();
  }
}
