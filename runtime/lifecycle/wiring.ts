export { Destroyer } from "./destroyer.js";
export { startPhases, type LifecycleMethods, type LifecycleOptions } from "./phases.js";
export { afterSingletons } from "./singletons.js";
