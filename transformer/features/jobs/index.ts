import { keyOf } from "../../../runtime/jobs/keys.js";
import { addGeneratedBean, pointsOf } from "../../define/generated.js";
import type { Definer, Feature } from "../../feature.js";
import { BEANS, call, code, CONTAINER, member, OPTIONS } from "../../model/code.js";
import { runtime, runtimeType, valueOf, type Code } from "../../model/code.js";
import type { Shape } from "../../model/decorator-spec.js";
import { isNamed, type NamedType } from "../../model/type-ref.js";
import { clockOf } from "../scheduling/clock.js";
import { checkJobs } from "./checks.js";
import { findJobs, isBuiltPerRun } from "./declared.js";
import { jobsOf, notesOf, ownBeans, type Notes } from "./notes.js";
import { jobCode, planCode } from "./plan.js";

const WIRING = "prewire/wiring/jobs";

const TEXT_OR_NUMBER: Shape = { either: ["string", "number"] };

const TRIGGER: Shape = {
  fields: {
    name: "name",
    cron: "string",
    zone: "string",
    repeatInterval: TEXT_OR_NUMBER,
    repeatCount: "number",
    startDelay: TEXT_OR_NUMBER,
    startAt: TEXT_OR_NUMBER,
    endAt: TEXT_OR_NUMBER,
    calendar: "name",
    misfire: { is: ["fireOnce", "skip", "fireAll"] },
    data: "anything",
  },
};

const JOB_OPTIONS: Shape = {
  fields: {
    name: "name",
    group: "name",
    description: "string",
    data: "anything",
    concurrent: "boolean",
    retry: { fields: { attempts: "number", delay: TEXT_OR_NUMBER, multiplier: "number", maxDelay: TEXT_OR_NUMBER } },
    triggers: { list: TRIGGER },
  },
};

const ourType = (name: string): NamedType => ({ kind: "named", id: `prewire#${name}`, name, args: [] });

function wantsScheduler({ application }: Definer): boolean {
  if (["JobDetail", "JobTrigger"].some((type) => ownBeans(application, type).length > 0)) return true;
  if (application.beans.some((bean) => bean.instance.types.some((type) => isNamed(type, "prewire#Scheduler")))) return false;
  return application.beans
    .flatMap(pointsOf)
    .some(({ request }) => request.kind === "type" && isNamed(request.type, "prewire#Scheduler"));
}

export const jobs: Feature = {
  name: "jobs",
  decorators: { Job: { on: ["class", "method"], args: [JOB_OPTIONS], isStereotype: true, readsData: true } },

  define({ application }) {
    for (const bean of ownBeans(application, "Job")) if (isBuiltPerRun(bean)) bean.scope = "prototype";
  },

  refine(definer) {
    const { application } = definer;
    const found = findJobs(definer);
    if (found.length === 0 && !wantsScheduler(definer)) return;
    const place = found[0]?.place ?? application.root.place;
    const optional = (name: string, type: string): Code =>
      valueOf({ name, via: "feature", place, request: { kind: "type", type: ourType(type), qualifiers: [], absent: "undefined" } });
    const parts = [clockOf(definer), optional("jobStore", "JobStore"), optional("schedulerOptions", "SchedulerOptions")];
    const scheduler = addGeneratedBean(
      definer,
      { type: ourType("Scheduler"), place },
      {
        feature: "jobs",
        name: "jobScheduler",
        code: call(["new ", runtime("JobScheduler", WIRING)], ...parts),
        typeCode: runtimeType("Scheduler", WIRING),
      },
    );
    const notes: Notes = { scheduler, jobs: found.map((job) => ({ ...job, code: jobCode(definer, job) })) };
    application.notes.set("jobs", notes);
  },

  rules: [checkJobs],

  wire(graph) {
    const notes = notesOf(graph);
    if (!notes) return undefined;
    const start = call(runtime("startJobs", WIRING), CONTAINER, OPTIONS, member(BEANS, notes.scheduler.name), planCode(graph));
    return { afterStart: [code`await ${start};`] };
  },

  index(graph) {
    const entries = [
      ...jobsOf(graph).map(({ bean, member, options }) => ({
        ...keyOf(options),
        bean: bean.name,
        ...(member && { method: member.name }),
        ...(options.description !== undefined && { description: options.description }),
        concurrent: options.concurrent ?? true,
        // Data may be a secret.
        triggers: (options.triggers ?? []).map(({ data, ...trigger }) => JSON.parse(JSON.stringify(trigger)) as object),
      })),
      ...ownBeans(graph, "JobDetail").map(({ name }) => ({ bean: name })),
    ];
    return entries.length > 0 ? { jobs: entries } : undefined;
  },
};
