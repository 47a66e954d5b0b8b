import { ThreadPoolTaskExecutor } from "../../executors/pool-executor.js";

export interface PoolSizes {
  readonly corePoolSize: number;
  readonly maxPoolSize: number;
  readonly allowCoreThreadTimeOut?: true;
}

/** What `pool-size` means: a number, or a range such as `5-25`. */
export function poolSizes(written: string, isQueueBounded: boolean): PoolSizes {
  const [, low, high = low] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(written) ?? [];
  const [core, max] = [Number(low), Number(high)];
  const shown = `pool-size is ${JSON.stringify(written)}`;
  if (!(max >= 1 && core <= max))
    throw new RangeError(`${shown}, not a size such as 5 or a range such as 5-25.`);
  if (core === max || isQueueBounded) return { corePoolSize: core, maxPoolSize: max };
  // A pool grows past its core only when its queue is full, so here all workers are core ones that may expire.
  if (core === 0) return { corePoolSize: max, maxPoolSize: max, allowCoreThreadTimeOut: true };
  throw new RangeError(`${shown}, but with no queue-capacity the pool would never grow past ${core}.`);
}

/** A `<task:executor>` whose `pool-size` is known only at start-up. */
export class RangedTaskExecutor extends ThreadPoolTaskExecutor {
  constructor(sizeRange: string, isQueueBounded: boolean) {
    super(poolSizes(sizeRange, isQueueBounded));
  }
}
