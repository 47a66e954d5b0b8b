import { resolve } from "node:path";

export const launchOptions = {
  args: process.argv.slice(2),
  // The settings and texts are in the sample's folder, wherever it is started from.
  properties: { "petstore.home": resolve(import.meta.dirname, "../..") },
};
