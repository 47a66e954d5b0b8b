import type { Clock } from "./clock.js";
import { CronExpression } from "./cron/expression.js";
import { zoneOf } from "./cron/zone.js";
import { toDelay, toPeriod, type Interval } from "./interval.js";

/** What a trigger knows of its task. The times are absent until there has been a run. */
export interface TriggerContext {
  readonly clock: Pick<Clock, "now">;
  /** When the last run was due. */
  readonly lastScheduledExecution?: Date | undefined;
  /** When it began. */
  readonly lastActualExecution?: Date | undefined;
  /** When it ended. Absent where runs may overlap, since the next is planned before then. */
  readonly lastCompletion?: Date | undefined;
}

/** Decides when a task runs. */
export interface Trigger {
  /** The time of the next run, or `undefined` if there is to be none. */
  nextExecution(context: TriggerContext): Date | undefined;
}

/** Fires at the times of a cron expression. Times that have passed are left out. */
export class CronTrigger implements Trigger {
  readonly expression: CronExpression;

  /** The default zone is the system's. */
  constructor(
    expression: string | CronExpression,
    readonly zone?: string | undefined,
  ) {
    this.expression = expression instanceof CronExpression ? expression : CronExpression.parse(expression);
    zoneOf(zone);
  }

  nextExecution({ clock, lastScheduledExecution }: TriggerContext): Date | undefined {
    // A clock that was set back must not give the same time again.
    const after = Math.max(clock.now(), lastScheduledExecution?.getTime() ?? -Infinity);
    return this.expression.next(new Date(after), this.zone);
  }
}

/** How a `PeriodicTrigger` counts. */
export interface PeriodicTriggerOptions {
  /** Count from when a run was due. The default is to count from when it ended. */
  readonly fixedRate?: boolean | undefined;
  /** The wait before the first run. The default is none. */
  readonly initialDelay?: Interval | undefined;
}

/** Fires at a fixed rate, or with a fixed delay. */
export class PeriodicTrigger implements Trigger {
  /** In milliseconds. */
  readonly period: number;
  /** In milliseconds. */
  readonly initialDelay: number;
  readonly fixedRate: boolean;

  constructor(period: Interval, { fixedRate = false, initialDelay = 0 }: PeriodicTriggerOptions = {}) {
    this.period = toPeriod(period);
    this.initialDelay = toDelay(initialDelay);
    this.fixedRate = fixedRate;
  }

  nextExecution(context: TriggerContext): Date {
    const { clock, lastScheduledExecution: due, lastActualExecution: start, lastCompletion: end } = context;
    return new Date(this.nextTime(clock.now(), due?.getTime(), start?.getTime(), end?.getTime()));
  }

  /** The same sum on any scale of milliseconds. The scheduler uses one that never jumps. */
  nextTime(now: number, lastDue?: number, lastStart = lastDue, lastEnd = now): number {
    const { period } = this;
    if (lastDue === undefined) return now + this.initialDelay;
    if (!this.fixedRate) return lastEnd + period;
    // Beats that have passed are left out. A late run stands for those up to its start.
    const served = Math.floor((lastStart! - lastDue) / period);
    return lastDue + period * Math.max(1, served + 1, Math.ceil((now - lastDue) / period));
  }
}
