import { countOf, durationOf } from "../jobs/values.js";

/** Options of `BullMqJobStore`. Durations are milliseconds or text such as `"30s"`. */
export interface BullMqJobStoreOptions {
  /** `redis://user:password@host:6379/0`, or `rediss://` for TLS. */
  readonly url: string;
  /** Starts every key; `prewire` by default. Instances with the same prefix are one application. */
  readonly prefix?: string | undefined;
  /** How long start-up and each call of the scheduler wait for Redis. 5 seconds by default. */
  readonly timeout?: number | string | undefined;
  /** How long a worker may be silent before its runs go to another. 30 seconds by default. */
  readonly lockDuration?: number | string | undefined;
  /** How often a run is handed out again after losing its worker, before it fails. 5 by default. */
  readonly maxRecoveries?: number | undefined;
  /** How many failed runs of each job stay in Redis to be looked at. 1,000 by default. */
  readonly keepFailed?: number | undefined;
  /** Further options for ioredis, such as `tls` or `password`. */
  readonly redis?: object | undefined;
}

export interface StoreSettings {
  readonly url: URL;
  readonly prefix: string;
  readonly timeout: number;
  readonly lockDuration: number;
  readonly maxRecoveries: number;
  readonly keepFailed: number;
  readonly redis: object;
}

export function readOptions(options: BullMqJobStoreOptions): StoreSettings {
  const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
  // The text may hold a password, so it is not shown.
  if (
    !url?.hostname ||
    !/^rediss?:$/.test(url.protocol) ||
    !/^\/?\d*$/.test(url.pathname) ||
    url.hash ||
    /%(?![\da-f]{2})/i.test(url.href)
  )
    throw new RangeError(
      "url must look like redis://user:password@host:6379/0, with special characters percent-encoded.",
    );
  if (options.prefix === "") throw new RangeError("prefix must not be empty.");
  return {
    url,
    prefix: options.prefix ?? "prewire",
    timeout: durationOf("timeout", options.timeout ?? 5000, 1),
    lockDuration: durationOf("lockDuration", options.lockDuration ?? 30_000, 100),
    maxRecoveries: countOf("maxRecoveries", options.maxRecoveries ?? 5, 0),
    keepFailed: countOf("keepFailed", options.keepFailed ?? 1000, 0),
    redis: options.redis ?? {},
  };
}
