export interface Timer {
  readonly dueAt: number;
  /** Decides among timers that are due together. */
  readonly sequence: number;
  readonly callback: () => void;
  /** Its place in the heap, or -1 once it has left. */
  index: number;
}

const isBefore = (left: Timer, right: Timer): boolean =>
  left.dueAt === right.dueAt ? left.sequence < right.sequence : left.dueAt < right.dueAt;

/** Timers, earliest first. Any of them is removed in logarithmic time. */
export class TimerHeap {
  readonly #timers: Timer[] = [];

  get size(): number {
    return this.#timers.length;
  }

  get first(): Timer | undefined {
    return this.#timers[0];
  }

  add(timer: Timer): void {
    this.#settle(timer, this.#timers.length);
  }

  remove(timer: Timer): void {
    if (timer.index < 0) return;
    const last = this.#timers.pop()!;
    if (last !== timer) this.#settle(last, timer.index);
    timer.index = -1;
  }

  /** Fills the hole at `index`, moving it up or down to where `timer` belongs. */
  #settle(timer: Timer, index: number): void {
    const timers = this.#timers;
    const fillFrom = (from: number): void => {
      (timers[index] = timers[from]!).index = index;
      index = from;
    };
    while (index > 0 && isBefore(timer, timers[(index - 1) >> 1]!)) fillFrom((index - 1) >> 1);
    for (let child = 2 * index + 1; child < timers.length; child = 2 * index + 1) {
      if (child + 1 < timers.length && isBefore(timers[child + 1]!, timers[child]!)) child++;
      if (!isBefore(timers[child]!, timer)) break;
      fillFrom(child);
    }
    (timers[index] = timer).index = index;
  }
}
