import { code, local, OPTIONS, runtime, type Code } from "../../model/code.js";
import type { Application } from "../../model/graph.js";

const ENVIRONMENT = local(
  "environment",
  code`${runtime("createEnvironment", "prewire/wiring/environment")}(${OPTIONS})`,
);

/** The root's `Environment`, which is complete before any bean is defined. */
export const environmentOf = (_application: Application): Code => ENVIRONMENT;
