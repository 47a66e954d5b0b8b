import { parseArgs } from "node:util";
import type { Scenario } from "./scenarios/scenario.js";

export const USAGE =
  "Usage: npm run bench -- [--only <scenario,...>] [--contenders <a,b>] [--samples <n>] [--build-only | --write]";

export interface Run {
  readonly scenarios: readonly Scenario[];
  /** Builds and checks the projects, for a later run to reuse, and measures nothing. */
  readonly isBuildOnly: boolean;
  /** Puts the tables in docs/performance.md. */
  readonly writesPage: boolean;
}

/** Narrows the scenarios to what the command line asks for. Throws on a wrong call. */
export function planRun(all: readonly Scenario[], args: string[]): Run {
  const { values } = parseArgs({
    args,
    options: {
      only: { type: "string" },
      contenders: { type: "string" },
      samples: { type: "string" },
      "build-only": { type: "boolean", default: false },
      write: { type: "boolean", default: false },
    },
  });
  if (values.samples !== undefined && !/^[1-9]\d*$/.test(values.samples)) {
    throw new Error(`--samples takes a whole number above 0, not "${values.samples}".`);
  }
  if (values.write && values["build-only"])
    throw new Error("--build-only measures nothing for --write to write.");
  if (values.write && values.contenders !== undefined) {
    throw new Error("--write replaces whole tables, so with --contenders the other rows would be lost.");
  }
  const scenarios = choose("scenario", values.only, all);
  const entrants = all.flatMap((scenario) => scenario.entrants);
  const contenders = choose("contender", values.contenders, entrants);

  const selected = all
    .filter(({ name, entrants }) => scenarios.has(name) && entrants.some((row) => contenders.has(row.name)))
    .map((scenario) => ({
      ...scenario,
      samples: scenario.unit === "B" ? 1 : Number(values.samples ?? scenario.samples),
      entrants: scenario.entrants.filter((entrant, index) => index === 0 || contenders.has(entrant.name)),
    }));
  if (selected.length === 0) throw new Error("None of these contenders takes part in these scenarios.");
  return { scenarios: selected, isBuildOnly: values["build-only"], writesPage: values.write };
}

function choose(kind: string, list: string | undefined, known: readonly { name: string }[]): Set<string> {
  const names = new Set(known.map(({ name }) => name));
  const chosen = new Set(list?.split(",") ?? names);
  for (const name of chosen) {
    if (!names.has(name)) throw new Error(`No ${kind} is named "${name}". Known: ${[...names].join(", ")}.`);
  }
  return chosen;
}
