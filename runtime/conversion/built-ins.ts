export { toDataSize, toDuration } from "./amounts.js";
export { chained, firstOf, keepingNull, nameIn, oneOf, orNothing, required } from "./choices.js";
export { arrayOf, joinedBy, mapOf, recordOf, setOf, tupleOf } from "./collections.js";
export { printValue, toBytes, toDate, toLocale, toRegExp, toUrl } from "./objects.js";
export { toProperties } from "./properties-text.js";
export { toBigInt, toBoolean, toInteger, toNumber, toText, toTrimmed, unchanged } from "./scalars.js";
