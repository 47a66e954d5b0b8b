// Installs if need be, then builds incrementally. It runs before any install, so it imports no package.
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { bundlePlugin } from "./support/bundle-plugin.js";
import { runStep } from "./support/commands.js";
import { inlineYaml } from "./support/inline-yaml.js";
import { install, needsInstall } from "./support/install.js";
import { reconcileOutputs } from "./support/outputs.js";
import { ROOT } from "./support/paths.js";

const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
const bin = join(ROOT, "dist/transformer/hosts/bin.js");

// `prepare` is often the last step of an install, which a second install must not undo.
const isPreparing = process.env["npm_lifecycle_event"] === "prepare";
if (!existsSync(compiler) || (!isPreparing && needsInstall(ROOT))) install(ROOT);

reconcileOutputs(ROOT);
runStep(process.execPath, [compiler], ROOT);
await inlineYaml(ROOT);
await bundlePlugin(ROOT);
// A project that links to this checkout runs the file in place.
if (existsSync(bin)) chmodSync(bin, 0o755);
