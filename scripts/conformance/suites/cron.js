import { CronExpression } from "../../../dist/runtime/scheduling/cron/expression.js";
import { ScheduleError } from "../../../dist/runtime/scheduling/errors.js";

/** @typedef {{ expression: string, zone: string, from: string, count: number }} Case */

export function prepare() {
  return (/** @type {Case} */ { expression, zone, from, count }) => {
    try {
      const cron = CronExpression.parse(expression);
      const times = [];
      /** @type {Date | undefined} */
      let time = new Date(from);
      while (times.length < count && (time = cron.next(time, zone))) times.push(time.toISOString());
      return times;
    } catch (error) {
      if (error instanceof ScheduleError) return { error: true };
      throw error;
    }
  };
}
