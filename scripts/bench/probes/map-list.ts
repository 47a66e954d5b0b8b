// Usage: map-list <bundle> <length>. Prints the milliseconds that mapping the list takes.
import { pathToFileURL } from "node:url";

// Every length maps as many objects in all, so each meets its share of garbage collections.
const OBJECTS = 3_000_000;

const [bundle = "", length] = process.argv.slice(2);
const application = (await import(pathToFileURL(bundle).href)) as {
  start(): Promise<unknown>;
  map(state: unknown): unknown[];
};
const state = await application.start();
const rounds = Math.ceil(OBJECTS / Number(length));
application.map(state);
const before = performance.now();
for (let round = 0; round < rounds; round++)
  if (application.map(state).length !== Number(length))
    throw new Error("The mapped list has another length.");
console.log(String((performance.now() - before) / rounds));
