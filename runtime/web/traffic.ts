/** Node takes a longer delay for 1 ms. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Counts the requests in flight, so that closing can wait for them. */
export class Traffic {
  inFlight = 0;
  isClosing = false;
  #onIdle: (() => void) | undefined;

  enter(): void {
    this.inFlight++;
  }

  leave(): void {
    if (--this.inFlight === 0) this.#onIdle?.();
  }

  /** Resolves when the last request has ended, or after `limit` milliseconds. */
  drained(limit: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(limit, MAX_TIMER_MS));
      this.#onIdle = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
