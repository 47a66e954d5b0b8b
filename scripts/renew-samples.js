// Usage: node scripts/renew-samples.js. Writes every sample's wiring and index anew. It does not build Prewire.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npmCommand, runStep } from "./support/commands.js";
import { install, needsInstall } from "./support/install.js";
import { ROOT } from "./support/paths.js";

const SAMPLES = join(ROOT, "samples");
const CLI = join(ROOT, "dist/transformer/hosts/bin.js");

for (const name of readdirSync(SAMPLES).sort()) {
  const sample = join(SAMPLES, name);
  const manifest = join(sample, "package.json");
  if (!existsSync(manifest)) continue;
  if (!existsSync(join(sample, "package-lock.json"))) {
    console.error(
      `samples/${name} has no lock file. Run this there: npm install --omit-lockfile-registry-resolved`,
    );
    process.exitCode = 1;
    continue;
  }
  if (needsInstall(sample)) install(sample);
  if (JSON.parse(readFileSync(manifest, "utf8")).workspaces) {
    // An application reads its libraries' declarations, so those are built. Forced, as no source has changed.
    runStep(...npmCommand(["run", "--silent", "build", "--", "--force"]), sample);
  } else runStep(process.execPath, [CLI, "generate"], sample);
  console.log(`Renewed samples/${name}`);
}
