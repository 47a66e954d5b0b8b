// Projects with the packed package installed, and the processes that watch them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { CHECKOUT, ENV, Workspace } from "../../hosts/workspace.js";
import { once as lazily, shell } from "../../package/shell.js";
import { folderWith } from "../../scripts/folder.js";

const PATIENCE_MS = 120_000;

const packed = lazily(() => {
  const folder = folderWith();
  shell(CHECKOUT, 'npm pack --ignore-scripts --silent --pack-destination "$TO"', { TO: folder });
  shell(folder, "tar -xzf *.tgz");
  fs.symlinkSync(join(CHECKOUT, "node_modules"), join(folder, "node_modules"), "junction");
  return join(folder, "package");
});

export const component = (name) =>
  `import { Component } from "prewire";\n@Component export class ${name} {}\n`;

export class WatchedProject extends Workspace {
  /** Both streams, since the last `after` began. */
  output = "";

  constructor(...args) {
    super(...args);
    fs.unlinkSync(this.path("node_modules/prewire"));
    fs.symlinkSync(packed(), this.path("node_modules/prewire"), "junction");
  }

  /** The empty text for a file that is not there. */
  text = (file) => (this.has(file) ? this.read(file) : "");

  /** Runs `steps` beside a process, then interrupts it as Ctrl-C would. Resolves to how it ended. */
  async watch(args, steps) {
    this.child = spawn(process.execPath, args, { cwd: this.dir, env: ENV });
    const closed = once(this.child, "close");
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on("data", (chunk) => {
        this.output += chunk;
        this.child.emit("output");
      });
    try {
      await steps();
    } finally {
      this.child.kill("SIGINT");
    }
    const [status, signal] = await closed;
    return { status, signal };
  }

  /** Makes an edit, and waits for output after which every condition holds. A pattern is tried on the output. */
  async after(edit, ...conditions) {
    this.output = "";
    if (typeof edit === "function") edit();
    else this.write(edit);
    const holds = (condition) => (condition instanceof RegExp ? condition.test(this.output) : condition());
    const signal = AbortSignal.timeout(PATIENCE_MS);
    try {
      do await once(this.child, "output", { signal });
      while (!conditions.every(holds));
    } catch (cause) {
      throw new Error(`Waited in vain for ${conditions.join(" and ")} after:\n${this.output}`, { cause });
    }
  }
}
