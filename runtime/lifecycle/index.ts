export type * from "./callbacks.js";
export { PostConstruct, PreDestroy } from "./decorators.js";
export { registerShutdownHook } from "./shutdown-hook.js";
