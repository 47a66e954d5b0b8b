import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { installOwnPeers, installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject } from "../project.js";
import { checkBehaviour } from "../realistic/check.js";
import { inNestjs, NEST_PACKAGES } from "../realistic/nestjs.js";
import { inPrewire } from "../realistic/prewire.js";
import type { Entrant, Scenario } from "./scenario.js";

function bothFrameworks(sample: (bundle: string) => number): Entrant[] {
  async function checked(bundle: string): Promise<() => number> {
    await checkBehaviour(bundle);
    return () => sample(bundle);
  }
  return [
    {
      name: "nestjs",
      label: "NestJS",
      prepare: () =>
        checked(buildProject(`${installOwnPeers("realistic", NEST_PACKAGES)}/nestjs`, inNestjs())),
    },
    {
      name: "prewire",
      label: "Prewire",
      isPrewire: true,
      prepare() {
        installPrewire();
        return checked(buildProject("realistic-prewire", inPrewire()));
      },
    },
  ];
}

export const realisticStart: Scenario = {
  name: "realistic-start",
  title: "Load and start a realistic application of 300 beans",
  unit: "ms",
  target: { ratio: 0.2 },
  samples: 15,
  entrants: bothFrameworks((bundle) => runProbe("start", [bundle])),
};

export const realisticSize: Scenario = {
  name: "realistic-size",
  title: "The realistic application, minified and gzipped",
  unit: "B",
  target: { ratio: 0.2 },
  samples: 1,
  entrants: bothFrameworks((bundle) => gzipSync(readFileSync(bundle), { level: 9 }).length),
};
