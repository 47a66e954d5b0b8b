import type { JobOptions } from "../../../runtime/jobs/job.js";

/** The options that may hold placeholders. Names and data are always taken as written. */
const SETTABLE = new Set(["cron", "zone", "repeatInterval", "startDelay", "startAt", "endAt", "delay", "maxDelay"]);

/** The same options, with each text that has a placeholder replaced. */
export function mapSettings(options: JobOptions, replace: (template: string, key: string) => unknown): object {
  const mapped = (part: object): object =>
    Object.fromEntries(
      Object.entries(part).map(([key, value]: [string, unknown]) => [
        key,
        SETTABLE.has(key) && typeof value === "string" && value.includes("${") ? replace(value, key) : value,
      ]),
    );
  const { retry, triggers } = options;
  return { ...options, ...(retry && { retry: mapped(retry) }), ...(triggers && { triggers: triggers.map(mapped) }) };
}
