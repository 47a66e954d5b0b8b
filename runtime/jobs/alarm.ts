import type { Clock } from "../scheduling/clock.js";

/** Timers do not notice a change of the time of day, so a long wait looks at it this often. */
const RECHECK_MS = 60_000;

/** Calls back once, from a timer, when the time of day has reached `time`. Returns what cancels it. */
export function wakeAt(clock: Clock, time: number, callback: () => void): () => void {
  let cancel: () => void;
  const wait = (): void => {
    const left = Math.max(0, time - clock.now());
    cancel = clock.setTimer(() => (clock.now() >= time ? callback() : wait()), Math.min(left, RECHECK_MS));
  };
  wait();
  return () => cancel();
}
