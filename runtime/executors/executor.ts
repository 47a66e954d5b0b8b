/** The part of `AbortSignal` that a project with neither the DOM's types nor Node's sees. */
export interface BareAbortSignal {
  readonly aborted: boolean;
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: () => void, options?: { readonly once?: boolean }): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** `AbortSignal`, under a name that also compiles where no library declares it. */
export type TaskSignal = typeof globalThis extends { AbortSignal: { prototype: infer Signal } }
  ? Signal
  : BareAbortSignal;

/** A piece of work. The signal is aborted when its executor closes. */
export type Task<T = unknown> = (signal: TaskSignal) => T | PromiseLike<T>;

/** Decides when tasks run, and how many at once. */
export interface TaskExecutor {
  /** Runs a task whose result nobody waits for. Its error is reported; a refusal is thrown. */
  execute(task: Task): void;
  /** Runs a task. The promise has its result, its error or the refusal. */
  submit<T>(task: Task<T>): Promise<T>;
}
