/** The source of all time in executors, schedulers and jobs. A bean of this type replaces the system's. */
export interface Clock {
  /** The time of day, in milliseconds since 1970. It may jump. */
  now(): number;
  /** Milliseconds since some fixed moment. It never jumps. */
  elapsed(): number;
  /** Calls back once after about `delay` milliseconds of `elapsed`, perhaps early. Returns what cancels it. */
  setTimer(callback: () => void, delay: number, options?: TimerOptions): () => void;
}

/** Options of `Clock.setTimer`. */
export interface TimerOptions {
  /** With `false`, the timer does not keep the process alive. */
  readonly keepsAlive?: boolean;
}

interface Host {
  readonly performance: { now(): number };
  setTimeout(callback: () => void, delay: number): { unref?(): void };
  clearTimeout(timer: unknown): void;
}

const host = globalThis as unknown as Host;

/** Hosts treat a longer delay as 1 ms, so a long wait is taken in pieces. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The host's own time and timers. */
export const systemClock: Clock = {
  now: () => Date.now(),
  elapsed: () => host.performance.now(),
  setTimer(callback, delay, { keepsAlive = true } = {}) {
    let timer: ReturnType<Host["setTimeout"]>;
    const wait = (left: number): void => {
      const next = left > MAX_TIMER_MS ? () => wait(left - MAX_TIMER_MS) : callback;
      timer = host.setTimeout(next, Math.min(left, MAX_TIMER_MS));
      if (!keepsAlive) timer.unref?.();
    };
    wait(Math.max(0, delay));
    return () => host.clearTimeout(timer);
  },
};
