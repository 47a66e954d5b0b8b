import { ContextError } from "../../../dist/runtime/core/errors.js";
import { placeholderSources } from "../../../dist/runtime/environment/configurers/wiring.js";
import { resolveText } from "../../../dist/runtime/environment/resolve.js";
import { loadSources } from "../../../dist/runtime/environment/sources.js";

/** @typedef {{ text: string, properties: Record<string, string>, prefix?: string, suffix?: string, ignoreUnresolvable?: boolean }} Case */

export function prepare() {
  return async (/** @type {Case} */ { text, properties, prefix, suffix, ignoreUnresolvable }) => {
    const sources = await loadSources({ properties });
    try {
      return resolveText(
        placeholderSources(sources, { prefix, suffix, ignoreUnresolvable, variables: "never" }),
        text,
      );
    } catch (error) {
      if (error instanceof ContextError) return { error: true };
      throw error;
    }
  };
}
