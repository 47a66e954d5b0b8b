export * from "./jobs.js";
export { MvcValidatorConfigurer } from "./mvc.js";
export { RangedTaskExecutor } from "./pool-sizes.js";
