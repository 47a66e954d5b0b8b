import { FormatError } from "../../../dist/runtime/environment/document.js";
import { propertiesFormat } from "../../../dist/runtime/environment/properties/wiring.js";

export function prepare() {
  return (/** @type {{ text: string }} */ { text }) => {
    try {
      const entries = propertiesFormat.parse(text).flatMap((document) => [...document]);
      return Object.fromEntries(entries.map(([key, entry]) => [key, entry.text]));
    } catch (error) {
      if (error instanceof FormatError) return { error: true };
      throw error;
    }
  };
}
