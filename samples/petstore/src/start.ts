import { dirname } from "node:path";
import { createContext } from "./petstore.wiring.js";

export function start(): ReturnType<typeof createContext> {
  // The settings and texts are in the sample's folder, wherever it is started from.
  process.chdir(dirname(import.meta.dirname));
  return createContext({ args: process.argv.slice(2), web: { supportedLocales: ["en", "de"] } });
}
