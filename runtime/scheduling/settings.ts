import { CronExpression } from "./cron/expression.js";
import { zoneOf } from "./cron/zone.js";

/** The cron that turns a schedule off. */
export const CRON_DISABLED = "-";

/** The text, once it is known to be a cron expression or `-`. */
export function toCron(text: string): string {
  return text.trim() === CRON_DISABLED ? CRON_DISABLED : CronExpression.parse(text).toString();
}

/** The text, once it is known to be a time zone. Empty text stands for the system's. */
export function toZone(text: string): string {
  zoneOf(text.trim());
  return text.trim();
}
