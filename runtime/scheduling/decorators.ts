import { decoratorFactory, type DecoratorFactory } from "../core/decorator.js";
import type { Interval } from "./interval.js";

/** When a method runs. Give one of `cron`, `fixedRate` and `fixedDelay`. Any text may hold placeholders. */
export interface ScheduledOptions {
  /** Six fields, the second first, or a macro such as `@daily`. `-` turns the schedule off. */
  readonly cron?: string;
  /** The time zone of `cron`. The default is the system's. */
  readonly zone?: string;
  /** The time from the start of one run to the start of the next. */
  readonly fixedRate?: Interval;
  /** The time from the end of one run to the start of the next. */
  readonly fixedDelay?: Interval;
  /** No run comes sooner after the start. On its own, it runs the method once. */
  readonly initialDelay?: Interval;
  /** With `true`, a run starts on time even while the last is still going. */
  readonly concurrent?: boolean;
  /** With `true`, it runs as a durable job: once for each due time, however many instances there are. */
  readonly clustered?: boolean;
}

/** Runs a singleton's method on a schedule, from when the context has started. It may be repeated. */
export const Scheduled: DecoratorFactory<"Scheduled", [options: ScheduledOptions]> = decoratorFactory;
