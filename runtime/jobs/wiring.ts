export { JobScheduler } from "./job-scheduler.js";
export { openJobs, runJobs } from "./start.js";
export type { Scheduler } from "./scheduler.js";
export { toTime } from "./values.js";
