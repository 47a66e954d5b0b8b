export { DataBinder } from "./binder.js";
export type { BindingStructure } from "./shape.js";
