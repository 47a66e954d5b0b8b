import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, ROOT } from "./paths.js";

let prewireDigest: string | undefined;

/** Changes whenever building the project again could give another bundle. */
export function fingerprint(folder: string, project: object): string {
  const description = JSON.stringify(project);
  const toolsAndPeers = digestOfFiles([
    join(BENCH, "project.ts"),
    join(ROOT, "package-lock.json"),
    join(BENCH, "peers/package-lock.json"),
    // A scenario's own peers are installed in the folder above its projects.
    join(folder, "../package-lock.json"),
  ]);
  // So the peers' bundles outlive a change to Prewire.
  const prewire = /prewire/i.test(description) ? (prewireDigest ??= digestOfPrewire()) : "";
  return createHash("sha256").update([description, toolsAndPeers, prewire].join("\n")).digest("hex");
}

function digestOfPrewire(): string {
  const dist = join(ROOT, "dist");
  const scripts = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.c?js$/.test(file),
  );
  return digestOfFiles([join(ROOT, "package.json"), ...scripts.sort().map((file) => join(dist, file))]);
}

function digestOfFiles(files: readonly string[]): string {
  const hash = createHash("sha256");
  for (const file of files.filter(existsSync)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}
