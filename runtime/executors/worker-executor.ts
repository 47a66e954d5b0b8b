import type { Tinypool } from "tinypool";
import { ManagedExecutor, type ExecutorOptions } from "./managed-executor.js";
import { applyOptions, count } from "./options.js";
import type { Submission } from "./submission.js";

/** A function that a module exports. */
export interface WorkerTask {
  /** A URL, such as `new URL("./hash.js", import.meta.url)`, or an absolute path. */
  readonly module: string | { readonly href: string };
  /** The default is the default export. */
  readonly export?: string | undefined;
}

/** The options of a `WorkerThreadExecutor`. */
export interface WorkerThreadOptions extends ExecutorOptions {
  /** How many threads there may be. The default is the number of processors. */
  readonly maxPoolSize?: number | undefined;
  /** How many tasks may wait. The default is no limit. */
  readonly queueCapacity?: number | undefined;
}

// Not a literal in import(): a bundler would take in tinypool, which only works from its own files.
const TINYPOOL = "tinypool";

// tinypool passes one argument, and takes the default export for a misspelt name. This module of
// the threads mends both. It is a URL and not a file, so that it survives bundling.
const DISPATCHER = `export default async ({ url, name, args }) => {
  const task = (await import(url))[name];
  if (typeof task !== "function") throw new TypeError(url + ' exports no function "' + name + '".');
  return task(...args);
};`;

function urlOf({ module }: WorkerTask): string {
  const location = typeof module === "string" ? module : module?.href;
  if (/^[a-z][a-z\d+.-]+:/i.test(location)) return location;
  if (typeof location === "string" && process.getBuiltinModule("node:path").isAbsolute(location))
    return process.getBuiltinModule("node:url").pathToFileURL(location).href;
  throw new TypeError(
    `A worker task's module is ${JSON.stringify(location)}, but must be a URL or an absolute path. ` +
      'Write { module: new URL("./work.js", import.meta.url), export: "name" }.',
  );
}

/** Runs work for the CPU on Node's worker threads. None starts before the first task. */
export class WorkerThreadExecutor extends ManagedExecutor {
  #max = process.getBuiltinModule("node:os").availableParallelism();
  #capacity = Infinity;
  #pool: Promise<Tinypool> | undefined;
  #isReleased = false;

  constructor(options: WorkerThreadOptions = {}) {
    super();
    applyOptions(this, options);
  }

  get maxPoolSize(): number {
    return this.#max;
  }

  set maxPoolSize(value: number) {
    if (this.#pool) throw new RangeError("maxPoolSize cannot change once threads run. Set it earlier.");
    this.#max = count("maxPoolSize", value, 1);
  }

  get queueCapacity(): number {
    return this.#capacity;
  }

  set queueCapacity(value: number) {
    this.#capacity = count("queueCapacity", value, 0);
  }

  /** Calls the export with copies of the arguments, and gives a copy of its result or error. */
  submit<T = unknown>(task: WorkerTask, ...args: unknown[]): Promise<T> {
    try {
      const call = { url: urlOf(task), name: task.export ?? "default", args: structuredClone(args) };
      return this.promised(() => this.#call(call) as Promise<T>);
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  /** As `submit`, where nobody waits: an error or a refusal is reported. */
  execute(task: WorkerTask, ...args: unknown[]): void {
    this.submit(task, ...args).catch((error: unknown) => this.report(error));
  }

  protected accept(submission: Submission): void {
    if (this.activeCount < this.#max) this.start(submission);
    else if (this.queueSize < this.#capacity) this.enqueue(submission);
    else throw this.refusal("it is full. Raise maxPoolSize or queueCapacity.");
  }

  protected override vacate(): void {
    this.startNext();
  }

  protected override async release(): Promise<void> {
    this.#isReleased = true;
    // A pool that did not load has failed its tasks already.
    const pool = await this.#pool?.catch(() => undefined);
    await pool?.destroy().catch((error: unknown) => this.report(error));
  }

  async #call(call: object): Promise<unknown> {
    const pool = await (this.#pool ??= this.#load());
    if (this.#isReleased) throw this.refusal("it is closed.");
    return pool.run(call);
  }

  async #load(): Promise<Tinypool> {
    const library = (await import(/* webpackIgnore: true */ /* @vite-ignore */ TINYPOOL).catch(
      (cause: unknown) => {
        throw new Error("Worker threads need tinypool. Install it beside the bundle.", { cause });
      },
    )) as { Tinypool: typeof Tinypool };
    const pool = new library.Tinypool({
      filename: `data:text/javascript,${encodeURIComponent(DISPATCHER)}`,
      minThreads: 1,
      maxThreads: this.#max,
      idleTimeout: 60_000,
      // An idle thread would otherwise block, and hold up what its last task left running.
      useAtomics: false,
    });
    // Without a listener, an error in a thread that has no task would end the process.
    pool.on("error", (error) => this.report(error));
    return pool;
  }
}
