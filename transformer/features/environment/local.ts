import { call, local, runtime, type Code, type Local } from "../../model/code.js";
import type { Application } from "../../model/graph.js";
import { memo } from "../../support/collections.js";

export const environmentRuntime = (name: string, part?: string): Code =>
  runtime(name, `prewire/wiring/environment${part ? `/${part}` : ""}`);

/** One note of this feature on a root. */
export const noteOf = <T>({ notes }: Application, name: string, create: () => T): T =>
  memo(notes, `environment ${name}`, create) as T;

/** A constant whose value is filled in when the graph is complete. */
export interface LateLocal {
  readonly local: Local;
  readonly value: Code[];
}

export function lateLocal(name: string): LateLocal {
  const value: Code[] = [];
  return { local: local(name, value), value };
}

/** The root's property sources. Asking for them makes the root read settings. */
export const sourcesOf = (application: Application): LateLocal =>
  noteOf(application, "sources", () => lateLocal("sources"));

export const usesSources = ({ notes }: Application): boolean => notes.has("environment sources");

/** The root's `Environment`, which is complete before any bean is defined. */
export const environmentOf = (application: Application): Code =>
  noteOf(application, "local", () =>
    local("environment", call(environmentRuntime("createEnvironment"), sourcesOf(application).local)),
  );
