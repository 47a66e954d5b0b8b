import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import { messageOf, SchedulerError } from "../jobs/errors.js";
import type { StoreSettings } from "./options.js";

const MAX_RECONNECT_DELAY = 2000;

async function loadPeers(): Promise<[typeof BullMq, typeof Redis]> {
  try {
    const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]);
    return [bullmq, ioredis.Redis];
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(String((cause as { code?: unknown }).code))) throw cause;
    throw new SchedulerError("prewire/bullmq needs two packages. Run: npm install bullmq ioredis", { cause });
  }
}

/** The link to Redis. It words every error itself, because those of ioredis carry the password. */
export class Connection {
  readonly bullmq: typeof BullMq;
  readonly redis: Redis;
  readonly settings: StoreSettings;
  readonly #onError: (error: Error) => void;
  #state: "opening" | "up" | "down" | "closed" = "opening";

  static async open(settings: StoreSettings, onError: (error: Error) => void): Promise<Connection> {
    const connection = new Connection(await loadPeers(), settings, onError);
    const { redis } = connection;
    try {
      // `connect()` itself rejects with "Connection is closed", whatever the cause.
      await connection.ask(
        new Promise((resolve, reject) => redis.once("error", reject).connect().then(resolve, reject)),
      );
      return connection;
    } catch (error) {
      connection.close();
      throw new SchedulerError(
        `${messageOf(error)}\n  fix: Start Redis, or correct the url of the BullMqJobStore.`,
      );
    }
  }

  private constructor(
    [bullmq, Client]: [typeof BullMq, typeof Redis],
    settings: StoreSettings,
    onError: (error: Error) => void,
  ) {
    this.bullmq = bullmq;
    this.settings = settings;
    this.#onError = onError;
    this.redis = new Client(settings.url.href, {
      retryStrategy: (times: number) => Math.min(times * 100, MAX_RECONNECT_DELAY),
      // Otherwise a socket that is already gone holds the process for two seconds.
      disconnectTimeout: 100,
      ...settings.redis,
      lazyConnect: true,
      // Workers must outlast an outage. Callers are given a limit by `ask`.
      maxRetriesPerRequest: null,
    });
    this.redis.on("ready", () => {
      if (this.#state !== "closed") this.#state = "up";
    });
    this.redis.on("error", (error) => this.report(error));
  }

  /** An outage is reported once, not for every attempt of every queue to reconnect. */
  report(error: Error): void {
    // A worker's own socket may notice first.
    const isOutage =
      this.redis.status !== "ready" || "syscall" in error || /connection is closed/i.test(error.message);
    if (this.#state !== "up" && (isOutage || this.#state !== "down")) return;
    if (isOutage) this.#state = "down";
    const { message } = this.#describe(error);
    this.#onError(new SchedulerError(isOutage ? `${message}. Jobs go on when it is back.` : message));
  }

  /** Waits for an answer, but no longer than the timeout. */
  ask<T>(answer: Promise<T>): Promise<T> {
    const { timeout } = this.settings;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(this.#describe(`no answer within ${timeout} ms`)), timeout);
      answer.then(
        (value) => (clearTimeout(timer), resolve(value)),
        (error: unknown) => (
          clearTimeout(timer),
          reject(error instanceof SchedulerError ? error : this.#describe(error))
        ),
      );
    });
  }

  close(): void {
    this.#state = "closed";
    this.redis.disconnect();
  }

  #describe(error: unknown): SchedulerError {
    const { hostname, port } = this.settings.url;
    const { password } = this.redis.options;
    // A host with several addresses fails with a code and no message.
    const reason = messageOf(error) || String((error as { code?: unknown }).code);
    return new SchedulerError(
      `Redis at ${hostname}:${port || 6379} failed: ${password ? reason.replaceAll(password, "***") : reason}`,
    );
  }
}
