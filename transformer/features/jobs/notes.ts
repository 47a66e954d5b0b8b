import { namesOf, type Bean } from "../../model/bean.js";
import type { Code } from "../../model/code.js";
import type { Application } from "../../model/graph.js";
import { hasType } from "../scheduling/clock.js";
import type { FoundJob } from "./declared.js";

export interface Notes {
  /** Absent where the root has no use for one. */
  scheduler?: Bean;
  readonly jobs: readonly (FoundJob & { readonly code: Code })[];
}

export const notesOf = ({ notes }: Application): Notes | undefined => notes.get("jobs") as Notes | undefined;

export const jobsOf = (application: Application): Notes["jobs"] => notesOf(application)?.jobs ?? [];

/** The root's own beans of one of our types. */
export const ownBeans = ({ beans }: Application, type: string): Bean[] =>
  beans.filter((bean) => bean.distance === 0 && !bean.isHidden && hasType(bean, `prewire#${type}`));

export const calendarsOf = ({ beans }: Application): string[] => [
  ...new Set(beans.filter((bean) => hasType(bean, "prewire#JobCalendar")).flatMap(namesOf)),
];
