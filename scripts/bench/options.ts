import { parseArgs } from "node:util";
import type { Scenario } from "./scenarios/scenario.js";

export const USAGE = "Usage: npm run bench -- [--only <scenario,...>] [--contenders <a,b>] [--samples <n>]";

/** Narrows the scenarios to what the command line asks for. Throws on a wrong call. */
export function selectScenarios(all: readonly Scenario[], args: string[]): Scenario[] {
  const { values } = parseArgs({
    args,
    options: { only: { type: "string" }, contenders: { type: "string" }, samples: { type: "string" } },
  });
  if (values.samples !== undefined && !/^[1-9]\d*$/.test(values.samples)) {
    throw new Error(`--samples takes a whole number above 0, not "${values.samples}".`);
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
  return selected;
}

function choose(kind: string, list: string | undefined, known: readonly { name: string }[]): Set<string> {
  const names = new Set(known.map(({ name }) => name));
  const chosen = new Set(list?.split(",") ?? names);
  for (const name of chosen) {
    if (!names.has(name)) throw new Error(`No ${kind} is named "${name}". Known: ${[...names].join(", ")}.`);
  }
  return chosen;
}
