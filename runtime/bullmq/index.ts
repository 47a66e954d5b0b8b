export type { BullMqJobStoreOptions } from "./options.js";
export { BullMqJobStore } from "./store.js";
