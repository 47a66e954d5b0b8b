export { Async, type AsyncUncaughtExceptionHandler } from "./async.js";
export { ConcurrentTaskExecutor, type ConcurrentExecutor } from "./concurrent-executor.js";
export { TaskDiscardedError, TaskRejectedError } from "./errors.js";
export type { BareAbortSignal, Task, TaskExecutor, TaskSignal } from "./executor.js";
export type { ExecutorOptions } from "./managed-executor.js";
export { ThreadPoolTaskExecutor, type RejectionPolicy, type ThreadPoolOptions } from "./pool-executor.js";
export { SimpleAsyncTaskExecutor, type SimpleAsyncOptions } from "./simple-executor.js";
export { SyncTaskExecutor } from "./sync-executor.js";
export { WorkerThreadExecutor, type WorkerTask, type WorkerThreadOptions } from "./worker-executor.js";
