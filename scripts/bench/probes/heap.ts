// Usage: heap <bundle>. Prints the kilobytes of heap that loading and starting the bundle keep alive.
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Application } from "../contenders/contender.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;

async function liveBytes(): Promise<number> {
  // Pending callbacks hold garbage, and one collection can free what only the next one finds.
  for (let round = 0; round < 3; round++) {
    await setImmediate();
    collect();
  }
  return process.memoryUsage().heapUsed;
}

const before = await liveBytes();
const application = (await import(pathToFileURL(process.argv[2] ?? "").href)) as Application;
const container = await application.start();
// A lazy container builds its beans at the first lookup.
const root = application.read(container);
const after = await liveBytes();

if (!root || application.read(container) !== root) throw new Error("The application lost its root bean.");
console.log(String((after - before) / 1000));
