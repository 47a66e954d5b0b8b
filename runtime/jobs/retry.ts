import type { RetryPolicy } from "./job.js";
import { countOf, durationOf } from "./values.js";

const DAY = 86_400_000;

/** The wait after a failed attempt, or nothing if that was the last. */
export type Backoff = (attempt: number) => number | undefined;

export function backoffOf(policy: RetryPolicy = { attempts: 1 }): Backoff {
  const { multiplier = 2 } = policy;
  const attempts = countOf("retry.attempts", policy.attempts, 1);
  const first = durationOf("retry.delay", policy.delay ?? 1000);
  const longest = durationOf("retry.maxDelay", policy.maxDelay ?? Math.max(first, DAY));
  if (!(multiplier >= 1)) throw new RangeError(`retry.multiplier must be at least 1, not ${multiplier}.`);
  return (attempt) =>
    attempt < attempts
      ? first && Math.min(Math.round(first * multiplier ** (attempt - 1)), longest)
      : undefined;
}
