import { readFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { BENCH, ROOT } from "./paths.js";

interface Manifest {
  readonly version: string;
  readonly dependencies: Record<string, string>;
}

function manifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

/** The hardware and versions, without which a figure cannot be compared. */
export function describeEnvironment(): string {
  const processor = cpus()[0]?.model.trim() ?? "unknown processor";
  const memory = Math.round(totalmem() / 2 ** 30);
  const tools = ["typescript", "ts-patch", "esbuild"].map(
    (name) => `${name} ${manifest(join(ROOT, "node_modules", name)).version}`,
  );
  const peers = Object.entries(manifest(join(BENCH, "peers")).dependencies).map((entry) => entry.join(" "));
  return [
    `- Machine: ${processor}, ${availableParallelism()} cores, ${memory} GiB, ${type()} ${process.arch}`,
    `- Tools: Node ${process.versions.node}, ${tools.join(", ")}`,
    `- Peers: ${peers.join(", ")}\n`,
  ].join("\n");
}
