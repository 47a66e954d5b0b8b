import { propertiesFormat } from "../environment/properties/wiring.js";
import { recordOf } from "./collections.js";
import { toText } from "./scalars.js";

export function toProperties(value: unknown): Record<string, string> {
  if (typeof value !== "string") return recordOf(toText)(value);
  const [entries = []] = propertiesFormat.parse(value);
  return Object.fromEntries([...entries].map(([key, { text }]) => [key, text]));
}
