// Tables go to standard output and progress to standard error. A missed target is reported but does not
// fail the run, because timings depend on the machine; wrong wiring does.
import { describeEnvironment } from "./environment.js";
import { measure } from "./measure.js";
import { planRun, type Run, USAGE } from "./options.js";
import { updatePage, withEnvironment, withTable } from "./page.js";
import { report } from "./report.js";
import { findScenarios } from "./scenarios/index.js";

const known = await findScenarios();
let run: Run;
try {
  run = planRun(known, process.argv.slice(2));
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}

if (run.isBuildOnly) {
  for (const { entrants } of run.scenarios) for (const entrant of entrants) await entrant.prepare();
} else {
  const environment = describeEnvironment();
  console.log(environment);
  for (const scenario of run.scenarios) {
    const table = report(scenario, await measure(scenario));
    console.log(table);
    // After each scenario, so that an interrupted run keeps what it measured.
    if (run.writesPage)
      updatePage((page) => withTable(withEnvironment(page, environment), scenario.name, table));
  }
}
