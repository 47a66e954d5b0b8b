import { Failed, failure, noValue } from "./failed.js";
import type { Step, Unchecked } from "./mapper.js";

export const DEFAULT_MAX_DEPTH = 1000;

/** The `pair` of values that are copied with no knowledge of their types. */
export const COPY = 0;

export function checkedDepth(depth: number): number {
  if (Number.isInteger(depth) && depth > 0) return depth;
  throw new RangeError(`The depth limit of a mapper must be a whole number above 0, not ${depth}.`);
}

interface Visit {
  target?: unknown;
  /** Handed to those who need the target before it can be made. */
  standIn?: object;
}

interface Run {
  readonly visits: Map<unknown, Map<unknown, Visit>>;
  readonly standIns: Map<unknown, Visit>;
  readonly maxDepth: number;
  handedOut: number;
  current?: Visit | undefined;
}

/** What one call of `map` has met. Only recursive types use it. */
export class Trail {
  #run: Run | undefined;
  /** Counts on through a hand-written mapper that calls a generated one. */
  #depth = 0;

  /** Runs one call of `map`. */
  open(work: () => unknown, maxDepth = DEFAULT_MAX_DEPTH): unknown {
    const [outer, depth] = [this.#run, this.#depth];
    const run: Run = (this.#run = { visits: new Map(), standIns: new Map(), maxDepth, handedOut: 0 });
    try {
      const result = work();
      return run.handedOut > 0 && !(result instanceof Failed) ? closeLoops(result, run) : result;
    } finally {
      [this.#run, this.#depth] = [outer, depth];
    }
  }

  /** Runs a nested mapper as a part of the call that is under way. */
  join(step: Step, source: unknown, maxDepth?: number): unknown {
    return this.#run ? step(source) : this.open(() => step(source), maxDepth);
  }

  /** Maps a source once for each `pair` of types. */
  visit(pair: unknown, source: unknown, step: Step): Unchecked {
    if (source == null) return noValue(source);
    const run = this.#run!;
    let visits = run.visits.get(pair);
    if (!visits) run.visits.set(pair, (visits = new Map()));
    const known = visits.get(source);
    if (known) return known.target ?? standInFor(known, run);
    if (this.#depth >= run.maxDepth)
      return failure(
        source,
        `it is nested deeper than the limit of ${run.maxDepth}; raise the mapper's maximum depth`,
      );

    const [outer, visit]: [Visit | undefined, Visit] = [run.current, {}];
    visits.set(source, (run.current = visit));
    this.#depth++;
    try {
      visit.target = step(source);
    } catch (cause) {
      const isOverflow = cause instanceof RangeError && /call stack/i.test(cause.message);
      visit.target = failure(source, isOverflow ? "it is nested deeper than the stack allows" : cause);
    } finally {
      this.#depth--;
      run.current = outer;
    }
    return visit.target;
  }

  /** Makes a copy that leads back to `source` end at `target`. */
  alias(source: unknown, target: unknown): void {
    const { visits } = this.#run!;
    visits.set(COPY, (visits.get(COPY) ?? new Map<unknown, Visit>()).set(source, { target }));
  }

  /** Announces the target of the current visit, before its fields are mapped. */
  made(target: unknown): Unchecked {
    return (this.#run!.current!.target = target);
  }
}

function standInFor(visit: Visit, run: Run): object {
  run.handedOut++;
  run.standIns.set((visit.standIn ??= {}), visit);
  return visit.standIn;
}

/** A loop through constructors or collections is closed afterwards, in one pass over the result. */
function closeLoops(result: unknown, { standIns, handedOut }: Run): unknown {
  const reached = new Set([result]);
  let closed = 0;
  const real = (value: unknown): unknown => {
    const visit = standIns.get(value);
    if (visit) closed++;
    else if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) reached.add(value);
    return visit ? visit.target : value;
  };
  for (const holder of reached) {
    if (holder instanceof Set || holder instanceof Map) {
      const before = closed;
      const entries = [...holder.entries()].map(([key, value]) => [
        real(key),
        holder instanceof Map && real(value),
      ]);
      if (closed === before) continue;
      holder.clear();
      for (const [key, value] of entries) {
        if (holder instanceof Map) holder.set(key, value);
        else holder.add(key);
      }
    } else {
      for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
        const found = real(value);
        if (!Object.is(found, value) && !Reflect.set(holder as object, key, found)) closed--;
      }
    }
  }
  return closed >= handedOut
    ? result
    : failure(
        result,
        "a loop passes through a constructor and a #private or frozen field, so it cannot be closed",
      );
}
