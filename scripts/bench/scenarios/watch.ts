import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { prewire } from "../contenders/prewire.js";
import { generateGraph } from "../graph.js";
import { installPrewire } from "../install.js";
import { PROJECTS } from "../paths.js";
import { writeProject } from "../project.js";
import { runNode } from "../run.js";
import type { Scenario } from "./scenario.js";

const graph = generateGraph(1000);
const GENERATE = [join(PROJECTS, "node_modules/prewire/dist/transformer/hosts/bin.js"), "generate"];
const WIRING = "src/app.wiring.ts";
const INDEX = "prewire.index.json";
const PATIENCE_MS = 60_000;

function writeBeans(name: string): string {
  installPrewire();
  return writeProject(name, prewire.render(graph));
}

/** A sample is taken in one synchronous call, so this blocks. */
function waitForText(path: string, text: string): void {
  const deadline = performance.now() + PATIENCE_MS;
  const idle = new Int32Array(new SharedArrayBuffer(4));
  for (let seen = 0; performance.now() < deadline; Atomics.wait(idle, 0, 0, 1)) {
    const { mtimeMs } = statSync(path);
    if (mtimeMs !== seen && readFileSync(path, "utf8").includes(text)) return;
    seen = mtimeMs;
  }
  throw new Error(`${path} never came to hold ${text}.`);
}

function prepareCold(): Promise<() => number> {
  const folder = writeBeans("watch-cold");
  return Promise.resolve(() => {
    for (const file of [WIRING, INDEX]) rmSync(join(folder, file), { force: true });
    const before = performance.now();
    runNode(GENERATE, folder);
    return performance.now() - before;
  });
}

async function prepareEdit(): Promise<() => number> {
  const folder = writeBeans("watch-edit");
  const child = spawn(process.execPath, [...GENERATE, "--watch"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => child.kill());
  await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  if (child.exitCode !== null) throw new Error(`The watcher in ${folder} has ended.`);
  child.unref();
  (child.stdout as unknown as { unref(): void }).unref();

  let edits = 0;
  return () => {
    // Each sample renames another bean, which changes the wiring and the index.
    const name = `edited${++edits}Bean`;
    const path = join(folder, `src/beans/${graph.beans[(edits * 37) % graph.beans.length]!.name}.ts`);
    const text = readFileSync(path, "utf8").replace(/@Component.*/, `@Component("${name}")`);
    const before = performance.now();
    writeFileSync(path, text);
    waitForText(join(folder, WIRING), name);
    const elapsed = performance.now() - before;
    waitForText(join(folder, INDEX), name);
    return elapsed;
  };
}

export const watchEdit: Scenario = {
  name: "watch",
  title: "From an edit among 1,000 beans to the wiring on disk",
  unit: "ms",
  target: { ratio: 0.2 },
  samples: 15,
  entrants: [
    { name: "generate", label: "`prewire generate`, cold", prepare: prepareCold },
    { name: "prewire", label: "`prewire generate --watch`", isPrewire: true, prepare: prepareEdit },
  ],
};
