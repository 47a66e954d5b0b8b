import type { Job, Worker } from "bullmq";
import { SchedulerError } from "../jobs/errors.js";
import type { JobStoreHost, RunnableJob } from "../jobs/store.js";
import { systemClock } from "../scheduling/clock.js";
import type { Connection } from "./connection.js";
import { FORMAT_VERSION, type StoredRun } from "./format.js";
import type { JobQueue } from "./job-queue.js";

/** What a backoff strategy answers to end the attempts. */
const NO_RETRY = -1;
const BY_STRATEGY = { type: "prewire" };
const NEWER_FORMAT_DELAY = 60_000;

class FailedAttempt extends Error {
  constructor(
    message: string,
    readonly retryIn: number | undefined,
  ) {
    super(message);
  }
}

/** Runs one job's stored runs in this process. */
export function startWorker(
  job: RunnableJob,
  queue: JobQueue,
  connection: Connection,
  host: JobStoreHost,
): Worker {
  const { bullmq, redis, settings } = connection;

  async function process(stored: Job<StoredRun>, token?: string): Promise<void> {
    // Not stored with the run, which keeps it small and lets a changed policy reach waiting runs.
    stored.opts.attempts = Number.MAX_SAFE_INTEGER;
    stored.opts.backoff = BY_STRATEGY;
    const { v, data, trigger, dueAt = stored.opts.prevMillis ?? stored.timestamp } = stored.data;
    if (v > FORMAT_VERSION) {
      host.onError(
        new SchedulerError(
          `A run of job ${job.id} has format ${v}. It is left for a newer release of Prewire.`,
        ),
      );
      await stored.moveToDelayed(systemClock.now() + NEWER_FORMAT_DELAY, token);
      throw new bullmq.DelayedError();
    }
    if (stored.repeatJobKey) await queue.forgetIfFinished(stored.repeatJobKey, dueAt);

    const outcome = await job.run({
      // BullMQ's numbers start again in each queue, and after Redis is emptied.
      id: `${job.id}/${stored.id}/${dueAt}`,
      dueAt,
      attempt: stored.attemptsMade + 1,
      isRecovering: stored.attemptsStarted > stored.attemptsMade + 1,
      data,
      schedule: trigger,
    });
    if (outcome.kind === "failed") throw new FailedAttempt(outcome.reason, outcome.retryIn);
    if (outcome.kind === "done") return;
    await stored.moveToWait(token);
    throw new bullmq.WaitingError();
  }

  const worker = new bullmq.Worker<StoredRun>(job.id, process, {
    connection: redis,
    prefix: settings.prefix,
    concurrency: job.isConcurrent ? host.concurrency : 1,
    lockDuration: settings.lockDuration,
    stalledInterval: Math.ceil(settings.lockDuration / 2),
    maxStalledCount: settings.maxRecoveries,
    runRetryDelay: 1000,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: settings.keepFailed },
    settings: {
      ...queue.repeatSettings,
      // Any other error came from Redis, not from the job, which must not be lost to it.
      backoffStrategy: (_attempts, _type, error) =>
        error instanceof FailedAttempt ? (error.retryIn ?? NO_RETRY) : 1000,
    },
  });
  worker.on("error", (error) => connection.report(error));
  worker.on("failed", (_stored, error) => {
    if (!(error instanceof FailedAttempt))
      host.onError(new SchedulerError(`A run of job ${job.id} failed: ${error.message}`));
  });
  return worker;
}
