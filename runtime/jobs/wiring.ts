export { JobScheduler } from "./job-scheduler.js";
export { startJobs } from "./start.js";
