export * from "../executors/index.js";
export * from "../jobs/index.js";
export { systemClock, type Clock, type TimerOptions } from "./clock.js";
export { CronExpression } from "./cron/expression.js";
export { ScheduledTaskError, ScheduleError } from "./errors.js";
export type { Interval } from "./interval.js";
export { CronTrigger, PeriodicTrigger } from "./triggers.js";
export type { PeriodicTriggerOptions, Trigger, TriggerContext } from "./triggers.js";
