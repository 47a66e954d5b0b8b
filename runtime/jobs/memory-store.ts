import type { JobData } from "./data.js";
import { SchedulerError } from "./errors.js";
import { MemoryJob } from "./memory-job.js";
import type { JobSchedule } from "./schedule.js";
import type { JobStore, JobStoreHost } from "./store.js";

/** The default store. It needs nothing, and forgets everything when the context closes. */
export class MemoryJobStore implements JobStore {
  readonly #jobs = new Map<string, MemoryJob>();

  async open(host: JobStoreHost): Promise<void> {
    if (this.#jobs.size > 0) throw new SchedulerError("This store is in use. Give each context its own.");
    for (const job of host.jobs) {
      const kept = new MemoryJob(job, host);
      this.#jobs.set(job.id, kept);
      for (const schedule of job.schedules) kept.schedule(schedule);
    }
  }

  work(): void {
    for (const job of this.#jobs.values()) job.work();
  }

  async enqueue(jobId: string, data: JobData | undefined): Promise<void> {
    this.#jobs.get(jobId)!.enqueue(data);
  }

  async schedule(jobId: string, schedule: JobSchedule): Promise<void> {
    this.#jobs.get(jobId)!.schedule(schedule);
  }

  async unschedule(jobId: string, name: string): Promise<boolean> {
    return this.#jobs.get(jobId)!.unschedule(name);
  }

  async dueTimes(jobId: string): Promise<Map<string, number>> {
    return this.#jobs.get(jobId)!.dueTimes();
  }

  async setPaused(jobId: string, isPaused: boolean): Promise<void> {
    this.#jobs.get(jobId)!.setPaused(isPaused);
  }

  async isPaused(jobId: string): Promise<boolean> {
    return this.#jobs.get(jobId)!.isPaused;
  }

  async clear(jobId: string): Promise<void> {
    this.#jobs.get(jobId)!.clear();
  }

  async disconnect(drained: Promise<number>): Promise<void> {
    for (const job of this.#jobs.values()) job.close();
    await drained;
    this.#jobs.clear();
  }
}
