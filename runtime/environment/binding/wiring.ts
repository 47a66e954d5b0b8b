export { bindList, bindMap, bindObject, bindValue, type Binder } from "./binders.js";
export { binding } from "./bindings.js";
