// Usage: jobs BUNDLE URL. Prints the milliseconds from the first job added to the last one run.
import { pathToFileURL } from "node:url";

interface Application {
  start(
    url: string,
    prefix: string,
    onRun: (n: number) => void,
  ): Promise<{ add(n: number): Promise<unknown>; close(): Promise<unknown> }>;
}

const JOBS = 10_000;
const BATCH = 100;
const [bundle, url] = process.argv.slice(2) as [string, string];
const application = (await import(pathToFileURL(bundle).href)) as Application;

const seen = new Set<number>();
let finish = (): void => {};
const queue = await application.start(
  url,
  `bench-${process.pid}`,
  (n) => seen.add(n).size === JOBS && finish(),
);

async function round(): Promise<number> {
  seen.clear();
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const began = performance.now();
  for (let from = 0; from < JOBS; from += BATCH)
    await Promise.all(Array.from({ length: BATCH }, (_, index) => queue.add(from + index)));
  await finished;
  return performance.now() - began;
}

await round();
console.log(await round());
await queue.close();
