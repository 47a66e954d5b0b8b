import { AbstractTaskExecutor, type ExecutorOptions, type ExecutorSetting } from "./managed-executor.js";
import { applyOptions, count, oneOf, seconds } from "./options.js";
import type { Submission } from "./submission.js";

/** What a pool does with a task for which it has neither a worker nor room in the queue. */
export type RejectionPolicy = "abort" | "discard" | "discard-oldest" | "caller-runs";

const POLICIES: readonly RejectionPolicy[] = ["abort", "discard", "discard-oldest", "caller-runs"];

/** The options of a `ThreadPoolTaskExecutor`. */
export interface ThreadPoolOptions extends ExecutorOptions {
  /** How many workers are made before tasks are queued. The default is 1. */
  readonly corePoolSize?: number | undefined;
  /** How many workers there may be once the queue is full. The default is no limit. */
  readonly maxPoolSize?: number | undefined;
  /** How many tasks may wait. The default is no limit. */
  readonly queueCapacity?: number | undefined;
  /** How long a worker above the core size may be idle. The default is 60. */
  readonly keepAliveSeconds?: number | undefined;
  /** Lets core workers expire too. */
  readonly allowCoreThreadTimeOut?: boolean | undefined;
  /** The default is `"abort"`. */
  readonly rejectionPolicy?: RejectionPolicy | undefined;
}

/**
 * A pool with Java's rules: core workers, then the queue, then further workers, then the rejection
 * policy. A worker is a place for one task on the event loop; `WorkerThreadExecutor` has real threads.
 */
export class ThreadPoolTaskExecutor extends AbstractTaskExecutor {
  allowCoreThreadTimeOut = false;
  #core = 1;
  #max = Infinity;
  #capacity = Infinity;
  #keepAliveSeconds = 60;
  #policy: RejectionPolicy = "abort";
  #busy = 0;
  #largest = 0;
  /** Since when each idle worker has been so, oldest first. They expire when looked at, which needs no timer. */
  readonly #idleSince: number[] = [];

  constructor(options: ThreadPoolOptions = {}) {
    super();
    applyOptions(this, options);
    this.#checkSizes();
  }

  get corePoolSize(): number {
    return this.#core;
  }

  set corePoolSize(value: number) {
    this.#core = count("corePoolSize", value, 0);
    this.#staffQueue();
  }

  get maxPoolSize(): number {
    return this.#max;
  }

  set maxPoolSize(value: number) {
    this.#max = count("maxPoolSize", value, 1);
    this.#idleSince.splice(0, this.#size - value);
    this.#staffQueue();
  }

  get queueCapacity(): number {
    return this.#capacity;
  }

  set queueCapacity(value: number) {
    this.#capacity = count("queueCapacity", value, 0);
  }

  get keepAliveSeconds(): number {
    return this.#keepAliveSeconds;
  }

  set keepAliveSeconds(value: number) {
    this.#keepAliveSeconds = seconds("keepAliveSeconds", value);
  }

  get rejectionPolicy(): RejectionPolicy {
    return this.#policy;
  }

  set rejectionPolicy(value: RejectionPolicy) {
    this.#policy = oneOf("rejectionPolicy", value, POLICIES);
  }

  /** How many workers there are, busy or idle. */
  get poolSize(): number {
    this.#expire();
    return this.#size;
  }

  /** The most workers that there have been at once. */
  get largestPoolSize(): number {
    return this.#largest;
  }

  /** How many workers are busy. A task that its caller runs has none. */
  override get activeCount(): number {
    return this.#busy;
  }

  override attach(setting: ExecutorSetting): void {
    super.attach(setting);
    this.#checkSizes();
  }

  protected accept(submission: Submission): void {
    this.#checkSizes();
    const size = this.poolSize;
    if (size >= this.#core && size > 0 && this.#idleSince.pop() === undefined) {
      if (this.queueSize < this.#capacity) return this.enqueue(submission);
      if (size >= this.#max) return this.#reject(submission);
    }
    this.#occupy();
    this.start(submission);
  }

  protected override vacate(): void {
    const isSurplus = this.#size > this.#max;
    if (!isSurplus && this.startNext()) return;
    this.#busy--;
    if (!isSurplus && !this.isClosed) this.#idleSince.push(this.elapsed());
  }

  protected override release(): void {
    this.#idleSince.length = 0;
  }

  get #size(): number {
    return this.#busy + this.#idleSince.length;
  }

  #occupy(): void {
    this.#busy++;
    this.#largest = Math.max(this.#largest, this.#size);
  }

  #staffQueue(): void {
    while (this.#size < Math.min(this.#core, this.#max) && this.startNext()) this.#occupy();
  }

  #expire(): void {
    const idle = this.#idleSince;
    const spare = Math.min(idle.length, this.#size - (this.allowCoreThreadTimeOut ? 0 : this.#core));
    if (spare <= 0) return;
    const cutOff = this.elapsed() - this.#keepAliveSeconds * 1000;
    let expired = 0;
    while (expired < spare && idle[expired]! <= cutOff) expired++;
    if (expired > 0) idle.splice(0, expired);
  }

  #reject(submission: Submission): void {
    if (this.#policy === "abort") {
      throw this.refusal(
        `it is full, with ${this.#busy} running and ${this.queueSize} queued. ` +
          "Raise maxPoolSize or queueCapacity, or choose another rejectionPolicy.",
      );
    } else if (this.#policy === "caller-runs") {
      this.admit(submission);
      void this.run(submission, false);
    } else if (this.#policy === "discard-oldest" && this.queueSize > 0) {
      this.discard("oldest");
      this.enqueue(submission);
    } else {
      this.discard(submission);
    }
  }

  /** Not in the setters, so that the two may be set in either order. */
  #checkSizes(): void {
    if (this.#core > this.#max)
      throw new RangeError(`corePoolSize (${this.#core}) is above maxPoolSize (${this.#max}). Change one.`);
  }
}
