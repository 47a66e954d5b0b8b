import type { Clock } from "../scheduling/clock.js";
import { TimerHeap, type Timer } from "./timer-heap.js";

// Taken now, so that a test library's fake timers cannot hold the clock up later.
const { setImmediate, setTimeout } = globalThis as unknown as {
  setImmediate?: (callback: () => void) => void;
  setTimeout: (callback: () => void) => void;
};

/** Resolves once every chain of promises has run as far as it can. */
const settle = (): Promise<void> => new Promise((resolve) => (setImmediate ?? setTimeout)(resolve));

/** Timers that keep setting others without a delay would never let time pass. */
const MAX_ROUNDS_AT_ONE_MOMENT = 10_000;

function millisecondsOf(time: number | string | Date): number {
  const milliseconds = new Date(time).getTime();
  if (Number.isNaN(milliseconds))
    throw new RangeError(`"${String(time)}" is not a time. Write it like "2030-01-31T09:00:00Z".`);
  return milliseconds;
}

/** A clock that moves only when the test moves it. */
export class FakeClock implements Clock {
  readonly #timers = new TimerHeap();
  #elapsed = 0;
  #timeAtStart: number;
  #sequence = 0;
  #earlyBy = 0;
  #lastAdvance: Promise<unknown> = Promise.resolve();

  /** Starts at the given time of day, or else at the start of 1970. */
  constructor(time: number | string | Date = 0) {
    this.#timeAtStart = millisecondsOf(time);
  }

  /** How many timers have neither fired nor been cancelled. */
  get pendingTimers(): number {
    return this.#timers.size;
  }

  now(): number {
    return this.#timeAtStart + this.#elapsed;
  }

  elapsed(): number {
    return this.#elapsed;
  }

  setTimer(callback: () => void, delay: number): () => void {
    const wait = delay > this.#earlyBy ? delay - this.#earlyBy : delay > 0 ? delay : 0;
    const timer: Timer = { dueAt: this.#elapsed + wait, sequence: this.#sequence++, callback, index: -1 };
    this.#timers.add(timer);
    return () => this.#timers.remove(timer);
  }

  /** Resolves when the clock has been advanced by that much. It stands for slow work in a task. */
  sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const dueAt = this.#elapsed + Math.max(0, milliseconds);
      this.#timers.add({ dueAt, sequence: this.#sequence++, callback: resolve, index: -1 });
    });
  }

  /** Lets time pass. Timers fire in order, each at its own moment, and promises settle between them. */
  advance(milliseconds: number): Promise<void> {
    if (!(Number.isFinite(milliseconds) && milliseconds >= 0))
      throw new RangeError(`The clock cannot advance by ${milliseconds} ms. To go back, use setTime().`);
    const advancing = this.#lastAdvance.then(() => this.#runUntil(this.#elapsed + milliseconds));
    this.#lastAdvance = advancing.catch(() => {});
    return advancing;
  }

  /** Sets the time of day alone, as an administrator would. No time passes and no timer fires. */
  setTime(time: number | string | Date): void {
    this.#timeAtStart = millisecondsOf(time) - this.#elapsed;
  }

  /** Moves the time of day alone, forwards or back. */
  jump(milliseconds: number): void {
    this.setTime(this.now() + milliseconds);
  }

  /** Timers set from now on fire this much too soon, unless they are no longer than that. */
  wakeEarly(milliseconds: number): void {
    this.#earlyBy = milliseconds;
  }

  async #runUntil(end: number): Promise<void> {
    await settle();
    let rounds = 0;
    let nextRoundFrom = this.#sequence;
    for (let timer = this.#timers.first; timer && timer.dueAt <= end; timer = this.#timers.first) {
      if (timer.dueAt > this.#elapsed) rounds = 0;
      if (rounds === 0 || timer.sequence >= nextRoundFrom) {
        nextRoundFrom = this.#sequence;
        if (++rounds > MAX_ROUNDS_AT_ONE_MOMENT)
          throw new RangeError("Timers keep setting timers with no delay, so time cannot pass.");
      }
      this.#timers.remove(timer);
      this.#elapsed = timer.dueAt;
      timer.callback();
      await settle();
    }
    this.#elapsed = end;
  }
}
