import { JobScheduler, openJobs, runJobs } from "../../dist/runtime/jobs/wiring.js";

/** Starts a scheduler as a wiring would. `jobs` maps each name to its options and a `run` function. */
export async function schedulerWith(jobs, { clock, store, options, calendars = {}, conditional } = {}) {
  const beans = { ...jobs, ...calendars };
  const context = { containsBean: (name) => name in beans, getBeanAsync: async (name) => beans[name] };
  const closers = [];
  const errors = [];
  const warnings = [];
  const scheduler = new JobScheduler(clock, store, options);
  const handlers = { onError: (error) => errors.push(error), onWarning: (text) => warnings.push(text) };
  await openJobs({ context, closers }, handlers, scheduler, {
    jobs: Object.entries(jobs).map(([name, { run, ...rest }]) => ({
      name,
      bean: name,
      method: "run",
      ...rest,
    })),
    calendars: Object.keys(calendars),
    conditional,
  });
  runJobs({ closers }, handlers, scheduler);
  return { scheduler, errors, warnings, close: closers[0] };
}
