/** What tells one job from the others. */
export interface JobKey {
  readonly name: string;
  readonly group: string;
}

/** A job's name and group. A bare name is in the group `DEFAULT`. */
export type JobReference = string | { readonly name: string; readonly group?: string | undefined };

export const DEFAULT_GROUP = "DEFAULT";

export const keyOf = (job: JobReference): JobKey =>
  typeof job === "string"
    ? { name: job, group: DEFAULT_GROUP }
    : { name: job.name, group: job.group ?? DEFAULT_GROUP };

/** For people. */
export const keyText = ({ name, group }: JobKey): string =>
  group === DEFAULT_GROUP ? name : `${group}.${name}`;

/** For stores: different for different keys, and free of the colons and braces that mean something in Redis. */
export const idOf = ({ name, group }: JobKey): string =>
  `${encodeURIComponent(group)}/${encodeURIComponent(name)}`;

/** `randomUUID` would do, but browsers have it only on secure pages. */
export const uniqueId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, "0")).join(
    "",
  );
