import type { Entrant, Scenario } from "./scenarios/scenario.js";

export interface Measurement {
  readonly entrant: Entrant;
  readonly samples: readonly number[];
}

/** Takes the samples in turns, so that a slow spell of the machine falls on every entrant alike. */
export async function measure(scenario: Scenario): Promise<Measurement[]> {
  const rows: { entrant: Entrant; take: () => number; samples: number[] }[] = [];
  for (const entrant of scenario.entrants) rows.push({ entrant, take: await entrant.prepare(), samples: [] });

  console.error(`Measuring ${scenario.name}`);
  // A discarded round fills the file cache.
  for (const row of rows) row.take();
  for (let round = 0; round < scenario.samples; round++) {
    // Each round starts one entrant later, so that none is always first.
    const first = round % rows.length;
    for (const row of [...rows.slice(first), ...rows.slice(0, first)]) row.samples.push(row.take());
  }
  return rows;
}
