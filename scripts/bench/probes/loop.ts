// Usage: loop <bundle> <export> <same|fresh>. Prints the nanoseconds that `export(await start())` takes.
import { pathToFileURL } from "node:url";
import { quantile } from "../statistics.js";

type Operation = (container: unknown) => unknown;

const BATCH_MS = 15;
const WARM_UP_BATCHES = 5;
const TIMED_BATCHES = 7;

const [bundle = "", name = "", results] = process.argv.slice(2);
const application = (await import(pathToFileURL(bundle).href)) as Record<string, unknown>;
const container = await (application["start"] as () => unknown)();
const operation = application[name] as Operation;

// The optimiser cannot know what a slot holds, so it cannot lift the lookup out of the loop.
const slots = [container, container];
// Each new result escapes to here, so its allocation cannot be removed.
let kept = operation(container);
const loop = kept instanceof Promise ? asyncLoop : syncLoop;
kept = await kept;

function syncLoop(count: number): number {
  let changes = 0;
  for (let index = 0; index < count; index++) {
    const result = operation(slots[index & 1]);
    if (result !== kept) {
      kept = result;
      changes++;
    }
  }
  return changes;
}

// A loop of its own, because an `await` would swamp the synchronous contenders.
async function asyncLoop(count: number): Promise<number> {
  let changes = 0;
  for (let index = 0; index < count; index++) {
    const result = await operation(slots[index & 1]);
    if (result !== kept) {
      kept = result;
      changes++;
    }
  }
  return changes;
}

async function timeBatch(count: number): Promise<number> {
  const before = performance.now();
  const changes = await loop(count);
  const elapsed = performance.now() - before;
  if (changes !== (results === "fresh" ? count : 0)) {
    throw new Error(`${changes} of ${count} calls of ${name} gave a new result; expected "${results}".`);
  }
  return elapsed;
}

// A batch that turns out short, because the optimiser has caught up, starts the count again.
let count = 16;
let times: number[] = [];
while (times.length < WARM_UP_BATCHES + TIMED_BATCHES) {
  const elapsed = await timeBatch(count);
  times.push(elapsed);
  if (elapsed < BATCH_MS) {
    count *= 2;
    times = [];
  }
}
console.log(String((quantile(times.slice(WARM_UP_BATCHES), 0.5) * 1e6) / count));
