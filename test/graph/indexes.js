import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/support/paths.js";
import { folderWith } from "../scripts/folder.js";

export const PETSTORE = join(ROOT, "samples/petstore");

export const graphCommand =
  (bin, nodeFlags = []) =>
  (cwd, ...args) =>
    spawnSync(process.execPath, [...nodeFlags, bin, "graph", ...args], {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });

/** A project that holds nothing but an index. An edge is `[from, to, moreFields]`. */
export function projectWith(beans, edges = []) {
  const application = {
    root: "Shop",
    file: "src/shop.ts",
    wiring: "src/shop.wiring.ts",
    beans: beans.map((bean) => ({
      type: "src/part.ts#Part",
      scope: "singleton",
      kind: "class",
      file: "src/part.ts",
      ...bean,
    })),
    edges: edges.map(([from, to, more]) => ({ from, to, via: "constructor", point: to, ...more })),
  };
  return folderWith({
    "prewire.index.json": JSON.stringify({ formatVersion: 1, components: [], applications: [application] }),
  });
}

/** Each bean needs up to three earlier ones, and all need the first. */
export function largeProject(count, folders) {
  const name = (at) => `part${at}`;
  const beans = Array.from({ length: count }, (_, at) => ({
    name: name(at),
    file: `src/area${Math.floor((at * folders) / count)}/p${at}.ts`,
  }));
  const needs = (at) => [...new Set([0, at - 1, at >> 1])].map((other) => [name(at), name(other)]);
  return projectWith(
    beans,
    beans.flatMap((_, at) => (at === 0 ? [] : needs(at))),
  );
}

export const HOSTILE_NAMES = [
  "</script><img src=x onerror=alert(1)>",
  "<!--<script>",
  'a"]; b0 --> b1; c["',
  "end",
  "direction TB",
  "%%{init: {}}%%",
  "`**bold** __x__`",
  "$$x^2$$ $& fa:fa-car",
  "&amp; #35; \\N \\n \\",
  "- 1. café 名前 🐕",
  "__proto__",
];

export const hostileProject = () =>
  projectWith(
    HOSTILE_NAMES.map((name) => ({ name, file: `${name}/part.ts` })),
    HOSTILE_NAMES.slice(1).map((name, at) => [name, HOSTILE_NAMES[at]]),
  );
