import { setTimeout } from "node:timers/promises";

/** Redis keeps its own time, so these tests wait for what they expect instead of moving a clock. */
export async function until(what, holds, limit = 60_000) {
  const deadline = Date.now() + limit;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await setTimeout(10);
  }
}
