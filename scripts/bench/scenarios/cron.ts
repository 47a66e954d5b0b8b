import { pathToFileURL } from "node:url";
import { installOwnPeers, installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject } from "../project.js";
import type { Scenario } from "./scenario.js";

const EXPRESSIONS = ["*/15 * * * * *", "0 30 9 * * MON-FRI", "0 0 0 L * *", "0 0 12 * * 5#2"];

/** Each call asks for one time. The start moves on through ten years, so no answer can be reused. */
const main = (imports: string, parse: string, next: string): string => `${imports}
export function start() { return ${JSON.stringify(EXPRESSIONS)}.map((text) => ${parse}); }
let calls = 0;
export function next(crons: ReturnType<typeof start>) {
  const cron = crons[calls % crons.length]!;
  const after = new Date(Date.UTC(2024, 0, 10) + ((calls++ * 40_123_000) % 315e9));
  return ${next};
}`;

/** What both must answer first, as a check that they do the same work. */
function firstAnswers(zone: string | undefined): number[] {
  const at = (day: number, hour: number, minute = 0): number =>
    zone ? Date.UTC(2024, 0, day, hour - 1, minute) : new Date(2024, 0, day, hour, minute).getTime();
  return [Date.UTC(2024, 0, 10, 0, 0, 15), NaN, at(31, 0), at(12, 12)];
}

async function prepare(name: string, source: string, zone: string | undefined): Promise<() => number> {
  const bundle = buildProject(name, { sources: { "main.ts": source }, compilerOptions: { types: ["node"] } });
  const application = (await import(pathToFileURL(bundle).href)) as {
    start(): unknown;
    next(crons: unknown): Date;
  };
  const crons = application.start();
  for (const expected of firstAnswers(zone)) {
    const answer = application.next(crons);
    const isRight = Number.isNaN(expected)
      ? answer > new Date(Date.UTC(2024, 0, 10))
      : answer.getTime() === expected;
    if (!isRight) throw new Error(`${name} answered ${answer.toISOString()}.`);
  }
  return () => runProbe("loop", [bundle, "next", "fresh"]);
}

const scenario = (name: string, title: string, zone?: string): Scenario => ({
  name,
  title,
  unit: "ns",
  target: { ratio: 1 },
  samples: 5,
  entrants: [
    {
      name: "croner",
      label: "croner",
      prepare() {
        const folder = installOwnPeers("cron", { croner: "11.1.0" });
        const parse = `new Cron(text, ${JSON.stringify({ timezone: zone, domAndDow: true })})`;
        return prepare(
          `${folder}/${name}`,
          main('import { Cron } from "croner";', parse, "cron.nextRun(after)"),
          zone,
        );
      },
    },
    {
      name: "prewire",
      label: "Prewire",
      isPrewire: true,
      prepare() {
        installPrewire();
        const imports = 'import { CronExpression } from "prewire/scheduling";';
        const source = main(
          imports,
          "CronExpression.parse(text)",
          `cron.next(after, ${JSON.stringify(zone)})`,
        );
        return prepare(`${name}-prewire`, source, zone);
      },
    },
  ],
});

export const cron: Scenario = scenario("cron", "Find a cron expression's next time, in the system's zone");
export const cronInZone: Scenario = scenario(
  "cron-zone",
  "Find a cron expression's next time, in a named zone",
  "Europe/Berlin",
);
