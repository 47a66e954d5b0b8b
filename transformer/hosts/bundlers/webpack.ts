import { core } from "./core.js";
import type { PrewireOptions } from "./options.js";

export type { PrewireOptions };

/** Writes the wiring before webpack reads it, reports its faults as build errors, and erases the decorators. */
function prewire(options?: PrewireOptions): { apply(compiler: unknown): void } {
  return core.webpack(options);
}

// `require` gives the function itself, and code that was compiled to CommonJS looks for `default`.
prewire.default = prewire;
export { prewire as default, prewire as "module.exports" };
