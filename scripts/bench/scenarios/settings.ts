import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject } from "../project.js";
import type { Entrant, Scenario } from "./scenario.js";

const sourcesFor = (extension: string): Record<string, string> => ({
  "app.ts": `import { Application, PropertySource, type Environment } from "prewire";
@Application @PropertySource("\${file}.${extension}")
export class App { constructor(readonly environment: Environment) {} }`,
  "main.ts": `import { createContext } from "./app.wiring.js";
export async function load(file: string, key: string) {
  return (await createContext({ properties: { file } })).beans.app.environment.getProperty(key);
}`,
});

/** The baseline is Prewire itself with a tenth of the keys, so the ratio shows how loading grows. */
function loading(extension: string, write: (indexes: number[]) => string): Scenario {
  const name = `settings-${extension}`;
  let built: string | undefined;
  const entrant = (entrantName: string, count: number): Entrant => ({
    name: entrantName,
    label: `${count.toLocaleString("en")} keys`,
    isPrewire: entrantName === "prewire",
    async prepare() {
      if (!built) installPrewire();
      const project = { ...PREWIRE_BUILD, sources: sourcesFor(extension) };
      const bundle = (built ??= buildProject(name, project));
      const file = join(dirname(bundle), `keys-${count}`);
      writeFileSync(`${file}.${extension}`, write(Array.from({ length: count }, (_, index) => index)));
      return () => runProbe("settings", [bundle, file, String(count)]);
    },
  });
  return {
    name,
    title: `Start with a .${extension} file`,
    unit: "ms",
    target: { ratio: 12 },
    samples: 9,
    entrants: [entrant("tenth", 10_000), entrant("prewire", 100_000)],
  };
}

const lines =
  (line: (index: number) => string) =>
  (indexes: number[]): string =>
    indexes.map(line).join("\n");

export const properties = loading(
  "properties",
  lines((index) => `key${index}=value${index}`),
);
export const yaml = loading(
  "yaml",
  lines((index) => `key${index}: value${index}`),
);
export const dotenv = loading(
  "env",
  lines((index) => `KEY${index}=value${index}`),
);
export const json = loading(
  "json",
  (indexes) => `{${indexes.map((index) => `"key${index}": "value${index}"`).join(",\n")}}`,
);
