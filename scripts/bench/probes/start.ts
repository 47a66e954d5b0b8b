// Usage: start <bundle>. Prints the milliseconds from the import to the first bean in hand.
import { pathToFileURL } from "node:url";
import type { Application } from "../contenders/contender.js";

const url = pathToFileURL(process.argv[2] ?? "").href;

const before = performance.now();
const application = (await import(url)) as Application;
const bean = application.read(await application.start());
const elapsed = performance.now() - before;

if (!bean) throw new Error("The application started without its root bean.");
console.log(String(elapsed));
