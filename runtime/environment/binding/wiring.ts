export { bindList, bindMap, bindObject, bindTextOr, bindValue, type Binder } from "./binders.js";
export { binding } from "./bindings.js";
