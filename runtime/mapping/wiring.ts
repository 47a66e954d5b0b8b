export { compiled } from "./builder.js";
export { copyOf, mapArray, mapMap, mapRecord, mapSet, mapTuple } from "./collections.js";
export { attempt, Failed, failedFields, failure, noValue, partOf, when } from "./failed.js";
export { fill, Patch, patchOf } from "./fill.js";
export { GeneratedMapper, nested, type Unchecked } from "./mapper.js";
export { Trail } from "./trail.js";
