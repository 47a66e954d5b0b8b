import { resolve } from "node:path";
import { runFolder } from "./run.js";

const [folder = "test/conformance", ...extra] = process.argv.slice(2);
if (extra.length > 0) {
  console.error("Usage: npm run conformance -- [folder]");
  process.exit(2);
}

// npm moves to the package's folder, but a path is meant from where the command was typed.
const base = process.argv[2] ? (process.env["INIT_CWD"] ?? ".") : ".";
const { passed, failures } = await runFolder(resolve(base, folder));
for (const failure of failures) console.log(failure);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
