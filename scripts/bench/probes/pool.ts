// Usage: pool <p-queue|prewire> <module>. Prints the milliseconds that 100,000 empty tasks take.
import { pathToFileURL } from "node:url";

type Run = (task: () => Promise<void>) => Promise<void>;

const TASKS = 100_000;
const CONCURRENCY = 8;

const [name, file = ""] = process.argv.slice(2);
const library = (await import(pathToFileURL(file).href)) as {
  default: new (options: object) => { add: Run };
  ThreadPoolTaskExecutor: new (options: object) => { submit: Run };
};

function open(): Run {
  if (name === "p-queue") {
    const queue = new library.default({ concurrency: CONCURRENCY });
    return (task) => queue.add(task);
  }
  const pool = new library.ThreadPoolTaskExecutor({ corePoolSize: CONCURRENCY });
  return (task) => pool.submit(task);
}

let done = 0;
const task = (): Promise<void> => Promise.resolve(void done++);
const run = open();
const start = performance.now();
await Promise.all(Array.from({ length: TASKS }, () => run(task)));
const elapsed = performance.now() - start;
if (done !== TASKS) throw new Error(`${name} ran ${done} of ${TASKS} tasks.`);
console.log(elapsed);
