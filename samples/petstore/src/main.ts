import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { createContext } from "./petstore.wiring.js";

// The settings files are in the sample's folder, wherever it is started from.
const home = dirname(dirname(fileURLToPath(import.meta.url)));
const context = await createContext({ args: process.argv.slice(2), properties: { "petstore.home": home } });
const { openingDay } = context.beans;
try {
  await openingDay.run();
} finally {
  await context.close();
}
