// Projects that hold the packed Prewire, and the pinned tools to run on them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { install, needsInstall } from "../../../scripts/support/install.js";
import { CHECKOUT, ENV, Workspace } from "../../hosts/workspace.js";
import { once, shell } from "../../package/shell.js";

const TOOLS = fileURLToPath(new URL("tools", import.meta.url));
const QUIET = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

export function tool(path) {
  if (needsInstall(TOOLS)) install(TOOLS);
  const found = join(TOOLS, "node_modules", path);
  assert.ok(fs.existsSync(found), `${path} is missing. The runtimes are pinned for Linux on x64.`);
  return found;
}

export function link(target, path) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.symlinkSync(target, path, "junction");
}

/** The unpacked tarball, which can reach its declared dependencies and no others. */
const unpacked = once(() => {
  const { dir, path, read } = new Workspace({});
  shell(CHECKOUT, 'npm pack --ignore-scripts --silent --pack-destination "$TO"', { TO: dir });
  shell(dir, "tar -xzf prewire-*.tgz");
  for (const name of Object.keys(JSON.parse(read("package/package.json")).dependencies))
    link(join(CHECKOUT, "node_modules", name), path(`node_modules/${name}`));
  fs.unlinkSync(path("node_modules/prewire"));
  fs.renameSync(path("package"), path("node_modules/prewire"));
  return path("node_modules/prewire");
});

export class Installed extends Workspace {
  constructor(files, settings) {
    super(files, settings);
    fs.unlinkSync(this.path("node_modules/prewire"));
    link(unpacked(), this.path("node_modules/prewire"));
  }

  exec(command, ...args) {
    const env = { ...ENV, ...QUIET, DENO_DIR: this.path(".deno") };
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: this.dir, env, encoding: "utf8" });
    return { status, stdout, stderr };
  }

  prewire = (...args) => this.node("node_modules/prewire/dist/transformer/hosts/bin.js", ...args);

  /** Copies, because ts-patch looks for the compiler beside itself, and may rewrite it. */
  addCompiler(typescript, tsPatch) {
    fs.cpSync(tool(typescript), this.path("node_modules/typescript"), { recursive: true });
    fs.cpSync(tool(tsPatch), this.path("node_modules/ts-patch"), { recursive: true });
    for (const name of Object.keys(JSON.parse(this.read("node_modules/ts-patch/package.json")).dependencies))
      if (!this.has(`node_modules/ts-patch/node_modules/${name}`))
        link(tool(name), this.path(`node_modules/${name}`));
  }
}
