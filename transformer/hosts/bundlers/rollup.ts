import { core } from "./core.js";
import type { PrewireOptions } from "./options.js";

export type { PrewireOptions };

/** Writes the wiring before Rollup reads it, reports its faults as build errors, and erases the decorators. */
function prewire(options?: PrewireOptions): { name: string } {
  return core.rollup(options);
}

// `require` gives the function itself, and code that was compiled to CommonJS looks for `default`.
prewire.default = prewire;
export { prewire as default, prewire as "module.exports" };
