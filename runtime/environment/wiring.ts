export { orItems, ownCopy } from "./collection-settings.js";
export { deferSettings } from "./deferred-settings.js";
export { createEnvironment } from "./environment.js";
export { shareSources, withParent } from "./family.js";
