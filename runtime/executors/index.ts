export type { BareAbortSignal, Task, TaskExecutor, TaskSignal } from "./executor.js";
