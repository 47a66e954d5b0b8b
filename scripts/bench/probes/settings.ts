// Usage: settings <bundle> <file> <count>. Prints the milliseconds of a start that loads the file.
import { pathToFileURL } from "node:url";

const [bundle = "", file = "", count = ""] = process.argv.slice(2);
const application = (await import(pathToFileURL(bundle).href)) as {
  load(file: string, key: string): Promise<string | undefined>;
};
const last = Number(count) - 1;

const before = performance.now();
const value = await application.load(file, `key${last}`);
const elapsed = performance.now() - before;

if (value !== `value${last}`) throw new Error(`The last key of ${file} was not loaded.`);
console.log(String(elapsed));
