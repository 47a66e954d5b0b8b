import type { JobData } from "../jobs/data.js";
import type { StartedSchedule } from "../jobs/schedule.js";
import type { JobRun } from "../jobs/store.js";

/** Of everything written to Redis. Raise it for a change that an older release would misread, and keep reading the old. */
export const FORMAT_VERSION = 1;

/** The data of a BullMQ job. */
export interface StoredRun {
  readonly v: number;
  readonly data?: JobData | undefined;
  readonly trigger?: JobRun["schedule"];
  /** Where BullMQ's own times do not tell it. */
  readonly dueAt?: number | undefined;
}

/** The pattern of a BullMQ job scheduler, which only our repeat strategy reads. */
export interface StoredSchedule extends StartedSchedule {
  readonly v: number;
  /** It comes from the code, and so goes when the code no longer has it. */
  readonly isDeclared: boolean;
}

export const readPattern = (pattern: string | undefined): StoredSchedule =>
  JSON.parse(pattern!) as StoredSchedule;

export const runOf = ({ name, misfire, data }: StartedSchedule, dueAt?: number): StoredRun => ({
  v: FORMAT_VERSION,
  data,
  trigger: { name, misfire },
  dueAt,
});

/** BullMQ takes an id with colons for one of an older release's. */
export const schedulerId = (name: string): string => encodeURIComponent(name);

/** Our own keys. A job's id has a slash, so none of these is a queue's. */
export const KEYS = {
  version: (prefix: string): string => `${prefix}:format`,
  /** A hash from each job's id to the bean that declares it. */
  jobs: (prefix: string): string => `${prefix}:jobs`,
  /** A hash from each declared schedule to when it was first stored. */
  firstSeen: (prefix: string, jobId: string): string => `${prefix}:first-seen:${jobId}`,
};
