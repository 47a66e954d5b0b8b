import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECTS, ROOT } from "../paths.js";
import { runNode } from "../run.js";
import type { Entrant, Scenario } from "./scenario.js";

/** Each bean takes three others, all have one supertype, and `shift` rewires every edge. */
function indexOf(count: number, shift: number): string {
  const numbers = Array.from({ length: count }, (_, number) => number);
  const type = (number: number): string => `src/c${number}.ts#C${number}`;
  const common = "src/part.ts#Part";
  const links = numbers.flatMap((from) =>
    [1, 2, 3].map((step) => ({
      at: { from: `c${from}`, via: "constructor", point: `p${step}` },
      to: (from + step * 7 + shift) % count,
    })),
  );
  const all = { from: "c0", via: "constructor", point: "all" };
  const beans = numbers.map((number) => ({
    name: `c${number}`,
    type: type(number),
    supertypes: [common],
    scope: "singleton",
    kind: "class",
    file: `src/c${number}.ts`,
    class: `C${number}`,
  }));
  const application = {
    root: "App",
    file: "src/app.ts",
    wiring: "src/app.wiring.ts",
    beans,
    edges: [
      ...links.map(({ at, to }) => ({ ...at, to: `c${to}` })),
      ...beans.slice(1).map(({ name }) => ({ ...all, to: name, collection: "array" })),
    ],
    points: [
      ...links.map(({ at, to }) => ({ ...at, type: type(to) })),
      { ...all, type: `${common}[]`, element: common },
    ],
  };
  const components = beans.map((bean) => ({
    name: bean.class,
    file: bean.file,
    stereotypes: ["Component"],
    types: [bean.type, common],
  }));
  return JSON.stringify({ formatVersion: 1, components, applications: [application] });
}

/** A whole process. The baseline is the same command on a tenth of the beans, so the ratio shows how it grows. */
function reading(command: string, operand: string, expected: (count: number) => string): Scenario {
  const entrant = (name: string, count: number): Entrant => ({
    name,
    label: `${count.toLocaleString("en")} beans`,
    isPrewire: name === "prewire",
    async prepare() {
      const dir = join(PROJECTS, `index-${count}`);
      mkdirSync(dir, { recursive: true });
      writeFileSync(join(dir, "old.json"), indexOf(count, 0));
      writeFileSync(join(dir, "prewire.index.json"), indexOf(count, 1));
      return () => {
        const start = performance.now();
        const output = runNode([join(ROOT, "dist/transformer/hosts/bin.js"), command, operand], dir);
        const time = performance.now() - start;
        if (!output.includes(expected(count))) throw new Error(`${command} left out "${expected(count)}".`);
        return time;
      };
    },
  });
  return {
    name: `index-${command}`,
    title: `prewire ${command}`,
    unit: "ms",
    target: { ratio: 12 },
    samples: 7,
    entrants: [entrant("tenth", 1000), entrant("prewire", 10_000)],
  };
}

export const diff = reading("diff", "old.json", (count) => `c${count - 1}.p1: c6 -> c7`);
export const explain = reading("explain", "c0", (count) => `c${count - 1} won`);
