import { marker, type Marker } from "../core/decorator.js";

/** How long a bean lives: `"singleton"`, or `"prototype"` for a new object each time. */
export const Scope: Marker<"Scope", [name?: string]> = marker;
