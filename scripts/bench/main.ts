// Tables go to standard output and progress to standard error. A missed target is reported but does not
// fail the run, because timings depend on the machine; wrong wiring does.
import { describeEnvironment } from "./environment.js";
import { measure } from "./measure.js";
import { selectScenarios, USAGE } from "./options.js";
import { report } from "./report.js";
import { findScenarios } from "./scenarios/index.js";
import type { Scenario } from "./scenarios/scenario.js";

const known = await findScenarios();
let scenarios: Scenario[];
try {
  scenarios = selectScenarios(known, process.argv.slice(2));
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}

console.log(describeEnvironment());
for (const scenario of scenarios) console.log(report(scenario, await measure(scenario)));
