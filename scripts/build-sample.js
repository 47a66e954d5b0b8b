// Usage: node scripts/build-sample.js <name>. Installs a sample if need be, then builds it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { npmCommand, runStep } from "./support/commands.js";
import { install, needsInstall } from "./support/install.js";
import { ROOT } from "./support/paths.js";

const sample = join(ROOT, "samples", process.argv[2] ?? "");
if (!existsSync(join(sample, "package.json"))) {
  console.error("Usage: node scripts/build-sample.js <name of a folder in samples/>");
  process.exit(2);
}

if (needsInstall(sample)) install(sample);
runStep(...npmCommand(["run", "build"]), sample);
