export { JobScheduler } from "./job-scheduler.js";
export { startJobs } from "./start.js";
export type { Scheduler } from "./scheduler.js";
