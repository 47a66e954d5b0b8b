import { marker, type Marker } from "../core/decorator.js";

/** Calls this method once the bean is injected, and before any dependant gets it. It may be async. */
export const PostConstruct: Marker<"PostConstruct"> = marker;
/** Calls this method when the bean's context or scope ends, after its dependants. It may be async. */
export const PreDestroy: Marker<"PreDestroy"> = marker;
