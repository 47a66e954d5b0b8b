import type { JobOptions } from "../../../runtime/jobs/job.js";
import { toTime } from "../../../runtime/jobs/values.js";
import { toDelay, toPeriod } from "../../../runtime/scheduling/interval.js";
import { toCron, toZone } from "../../../runtime/scheduling/settings.js";
import { runtime } from "../../model/code.js";
import type { Application } from "../../model/graph.js";
import { configurerFor, syntaxOf } from "../environment/configurers.js";
import type { TextParser } from "../environment/settings.js";
import { WIRING } from "../scheduling/clock.js";

/** `standIn` is what the build takes a placeholder for, so that it can still check the options around it. */
type Settable = TextParser & { readonly standIn?: string };

const DELAY: Settable = { name: "delay", code: runtime("toDelay", WIRING), parse: toDelay, standIn: "1s" };
const TIME: Settable = { name: "time", code: runtime("toTime", "prewire/wiring/jobs"), parse: toTime };

/** The options that may hold placeholders. Names and data are always taken as written. */
const SETTABLE: Readonly<Record<string, Settable>> = {
  cron: { name: "cron expression", code: runtime("toCron", WIRING), parse: toCron, standIn: "@daily" },
  zone: { name: "time zone", code: runtime("toZone", WIRING), parse: toZone, standIn: "UTC" },
  repeatInterval: { name: "period", code: runtime("toPeriod", WIRING), parse: toPeriod, standIn: "1s" },
  startDelay: DELAY,
  delay: DELAY,
  maxDelay: DELAY,
  startAt: TIME,
  endAt: TIME,
};

/** The same options, with each text that has a placeholder replaced. */
export function mapSettings(
  application: Application,
  options: JobOptions,
  replace: (template: string, option: Settable) => unknown,
): object {
  const isSetting = (value: unknown): value is string =>
    typeof value === "string" && value.includes(syntaxOf(configurerFor(application, value)).prefix);
  const mapped = (part: object): object =>
    Object.fromEntries(
      Object.entries(part).map(([key, value]: [string, unknown]) => [
        key,
        SETTABLE[key] && isSetting(value) ? replace(value, SETTABLE[key]) : value,
      ]),
    );
  const { retry, triggers } = options;
  return {
    ...options,
    ...(retry && { retry: mapped(retry) }),
    ...(triggers && { triggers: triggers.map(mapped) }),
  };
}
