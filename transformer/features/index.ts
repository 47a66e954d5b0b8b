import type { Feature } from "../feature.js";
import { architecture } from "./architecture/index.js";
import { binding } from "./binding/index.js";
import { conditions } from "./conditions/index.js";
import { conversion } from "./conversion/index.js";
import { environment } from "./environment/index.js";
import { events } from "./events/index.js";
import { executors } from "./executors/index.js";
import { expressions } from "./expressions/index.js";
import { formatting } from "./formatting/index.js";
import { hierarchy } from "./hierarchy/index.js";
import { interception } from "./interception/index.js";
import { jobs } from "./jobs/index.js";
import { lifecycle } from "./lifecycle/index.js";
import { mapping } from "./mapping/index.js";
import { messages } from "./messages/index.js";
import { processors } from "./processors/index.js";
import { scheduling } from "./scheduling/index.js";
import { scopes } from "./scopes/index.js";
import { testing } from "./testing/index.js";
import { validation } from "./validation/index.js";
import { web } from "./web/index.js";
import { xml } from "./xml/index.js";
import { xmlNamespaces } from "./xml/namespaces/index.js";

/** Each hook is called in this order, and so a bean's steps come in it. */
export const FEATURES: readonly Feature[] = [
  xml,
  xmlNamespaces,
  conditions,
  expressions,
  environment,
  formatting,
  conversion,
  web,
  messages,
  binding,
  validation,
  mapping,
  executors,
  scheduling,
  jobs,
  interception,
  lifecycle,
  processors,
  events,
  scopes,
  hierarchy,
  testing,
  architecture,
];
