import type { Clock } from "./clock.js";

const CHECK_EVERY_MS = 60_000;
const SMALLEST_JUMP_MS = 100;

interface Waiter {
  rearm(): void;
}

/**
 * Timers count elapsed time, so they miss a change to the time of day and the hours that a machine sleeps.
 * One timer looks out for both, on behalf of all the tasks that wait for a time of day.
 */
export class JumpWatch {
  /** Each with the difference between the two kinds of time when it set its timer. */
  readonly #waiters = new Map<Waiter, number>();
  #cancelTimer: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  add(waiter: Waiter): void {
    this.#waiters.set(waiter, this.#skew());
    this.#cancelTimer ??= this.#setTimer();
  }

  delete(waiter: Waiter): void {
    if (!this.#waiters.delete(waiter) || this.#waiters.size > 0) return;
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }

  #skew(): number {
    return this.clock.now() - this.clock.elapsed();
  }

  #setTimer(): () => void {
    return this.clock.setTimer(() => this.#check(), CHECK_EVERY_MS, { keepsAlive: false });
  }

  #check(): void {
    this.#cancelTimer = this.#setTimer();
    const skew = this.#skew();
    const late: Waiter[] = [];
    // After a jump back, timers wake early and are set again anyway.
    for (const [waiter, before] of this.#waiters) if (skew - before >= SMALLEST_JUMP_MS) late.push(waiter);
    for (const waiter of late) waiter.rearm();
  }
}
