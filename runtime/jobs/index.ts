export { AnnualCalendar, HolidayCalendar, MonthlyCalendar, WeeklyCalendar } from "./calendars.js";
export type { CalendarOptions, JobCalendar, Weekday } from "./calendars.js";
export type { JobData, JobDataValue } from "./data.js";
export { JobExecutionError, SchedulerError, UnrecoverableJobError } from "./errors.js";
export { Job } from "./job.js";
export type { JobDetail, JobExecutionContext, JobOptions, JobPolicy, RetryPolicy } from "./job.js";
export type { JobKey, JobReference } from "./keys.js";
export { MemoryJobStore } from "./memory-store.js";
export type { Scheduler, JobSchedulerOptions, TriggerStatus } from "./scheduler.js";
export type { JobStore } from "./store.js";
export type {
  CronJobTrigger,
  JobTrigger,
  MisfirePolicy,
  SimpleJobTrigger,
  TriggerOptions,
} from "./trigger.js";
