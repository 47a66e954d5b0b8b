import { wakeAt } from "./alarm.js";
import type { JobData } from "./data.js";
import { uniqueId } from "./keys.js";
import { started, type JobSchedule, type StartedSchedule } from "./schedule.js";
import type { JobRun, JobStoreHost, RunnableJob } from "./store.js";

interface Waiting {
  readonly run: JobRun;
  /** Set on a trigger's next run. Starting that run moves the trigger on, so runs cannot pile up. */
  readonly advances?: StartedSchedule;
  cancelTimer?: () => void;
}

/** One job's triggers and runs in the memory store. */
export class MemoryJob {
  readonly #job: RunnableJob;
  readonly #host: JobStoreHost;
  readonly #upcoming = new Map<string, Waiting>();
  readonly #delayed = new Set<Waiting>();
  /** In order of arrival. */
  #ready: Waiting[] = [];
  #taken = 0;
  #active = 0;
  #state: "idle" | "working" | "closed" = "idle";
  #isPaused = false;
  #cancelDispatch: (() => void) | undefined;

  constructor(job: RunnableJob, host: JobStoreHost) {
    this.#job = job;
    this.#host = host;
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    this.#dispatchSoon();
  }

  work(): void {
    this.#state = "working";
    this.#dispatchSoon();
  }

  enqueue(data: JobData | undefined): void {
    this.#makeReady({ run: { ...newRun(this.#host.clock.now()), data } });
  }

  schedule(schedule: JobSchedule): void {
    const now = this.#host.clock.now();
    const fixed = started(schedule, now);
    const first = this.#host.timetable.first(fixed, now);
    this.unschedule(schedule.name);
    this.#plan(fixed, first);
  }

  unschedule(name: string): boolean {
    const waiting = this.#upcoming.get(name);
    if (!waiting) return false;
    waiting.cancelTimer?.();
    this.#delayed.delete(waiting);
    return this.#upcoming.delete(name);
  }

  dueTimes(): Map<string, number> {
    return new Map(Array.from(this.#upcoming, ([name, { run }]) => [name, run.dueAt]));
  }

  clear(): void {
    for (const waiting of this.#delayed) waiting.cancelTimer?.();
    this.#delayed.clear();
    this.#upcoming.clear();
    this.#ready = [];
    this.#taken = 0;
  }

  close(): void {
    this.#state = "closed";
    this.#cancelDispatch?.();
    this.clear();
  }

  #plan(schedule: StartedSchedule, dueAt: number | undefined): void {
    if (dueAt === undefined) return;
    const waiting = { run: newRun(dueAt, schedule), advances: schedule };
    this.#upcoming.set(schedule.name, waiting);
    this.#delay(waiting, (wake) => wakeAt(this.#host.clock, dueAt, wake));
  }

  #delay(waiting: Waiting, setTimer: (wake: () => void) => () => void): void {
    if (this.#state === "closed") return;
    this.#delayed.add(waiting);
    waiting.cancelTimer = setTimer(() => {
      this.#delayed.delete(waiting);
      this.#ready.push(waiting);
      this.#dispatch();
    });
  }

  #makeReady(waiting: Waiting): void {
    this.#ready.push(waiting);
    this.#dispatchSoon();
  }

  #canStart(): boolean {
    const limit = this.#job.isConcurrent ? this.#host.concurrency : 1;
    return (
      this.#state === "working" && !this.#isPaused && this.#active < limit && this.#taken < this.#ready.length
    );
  }

  /** By a timer, so that a job which keeps triggering itself cannot starve the process. */
  #dispatchSoon(): void {
    if (this.#cancelDispatch || !this.#canStart()) return;
    this.#cancelDispatch = this.#host.clock.setTimer(() => {
      this.#cancelDispatch = undefined;
      this.#dispatch();
    }, 0);
  }

  #dispatch(): void {
    while (this.#canStart()) {
      const waiting = this.#ready[this.#taken++]!;
      const { run, advances } = waiting;
      if (advances && this.#upcoming.get(advances.name) !== waiting) continue;
      if (advances) this.#advance(advances, run.dueAt);
      void this.#start(run);
    }
    // shift() copies a long array each time.
    if (this.#taken * 2 < this.#ready.length) return;
    this.#ready = this.#ready.slice(this.#taken);
    this.#taken = 0;
  }

  #advance(schedule: StartedSchedule, dueAt: number): void {
    const { clock, timetable } = this.#host;
    const now = Math.max(clock.now(), dueAt);
    this.#upcoming.delete(schedule.name);
    try {
      for (const missed of timetable.missed(schedule, dueAt, now))
        this.#ready.push({ run: newRun(missed, schedule) });
      this.#plan(schedule, timetable.next(schedule, now));
    } catch (error) {
      this.#host.onError(error as Error);
    }
  }

  async #start(run: JobRun): Promise<void> {
    this.#active++;
    const outcome = await this.#job.run(run);
    this.#active--;
    if (outcome.kind === "failed" && outcome.retryIn !== undefined) {
      const { retryIn } = outcome;
      this.#delay({ run: { ...run, attempt: run.attempt + 1 } }, (wake) =>
        this.#host.clock.setTimer(wake, retryIn),
      );
    }
    this.#dispatchSoon();
  }
}

function newRun(dueAt: number, schedule?: JobSchedule): JobRun {
  return { id: uniqueId(), dueAt, attempt: 1, isRecovering: false, data: schedule?.data, schedule };
}
