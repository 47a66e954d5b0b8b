import { defineApplication } from "./define/application.js";
import { Components } from "./define/components.js";
import { decoratorSpecs } from "./define/decorators.js";
import { checkPlacement } from "./define/placement.js";
import { emitIndex } from "./emit/index-file.js";
import { emitFailedWiring, emitWiring } from "./emit/wiring.js";
import { FEATURES } from "./features/index.js";
import type { BuildOptions, Progress } from "./model/build-options.js";
import type { ClassFacts } from "./model/facts.js";
import type { Graph } from "./model/graph.js";
import type { Outcome } from "./model/outcome.js";
import type { Problem, Report } from "./model/problem.js";
import { planWiring } from "./plan/plan.js";
import { resolveGraph } from "./resolve/graph.js";
import { CORE_RULES } from "./rules/index.js";
import { scan } from "./scan/scan.js";
import type { ScanInput } from "./scan/scanner.js";
import { compareText, memo, uniqueBy } from "./support/collections.js";
import { wiringFileOf } from "./support/paths.js";

const SPECS = decoratorSpecs(FEATURES);
const RULES = [...CORE_RULES, ...FEATURES.flatMap((feature) => feature.rules ?? [])];

/** The analyser: every host calls this, and so writes the same bytes. */
export function compile(
  input: ScanInput,
  options: BuildOptions = {},
  progress: Progress = () => {},
): Outcome {
  const found: Problem[] = [];
  const report: Report = (problem) => void found.push(problem);

  const { facts, advisor, decorators, inputs, recordClasses, relocate } = scan(
    input,
    FEATURES,
    SPECS,
    report,
    progress,
  );
  progress("resolving beans");
  const components = new Components(facts, SPECS);
  checkPlacement(components, report);
  const resolved = new Map<ClassFacts, Graph>();
  const graphOf = (root: ClassFacts): Graph =>
    memo(resolved, root, () => {
      const graph = resolveGraph(
        defineApplication(root, { components, features: FEATURES, report, options, graphOf }),
      );
      for (const feature of FEATURES) feature.prepare?.(graph);
      return graph;
    });
  const graphs = components.roots.map(graphOf);
  progress("checking beans");
  for (const graph of graphs) for (const rule of RULES) rule(graph, advisor).forEach(report);

  const problems = eachOnce(found.map(relocate));
  const isOk = problems.every((problem) => problem.isWarning);
  progress("writing the wiring");
  const wirings = graphs.map((graph) => {
    const contributions = FEATURES.flatMap((feature) => feature.wire?.(graph) ?? []);
    const rootFile = graph.root.place.file;
    const text = isOk ? emitWiring(planWiring(graph), contributions) : emitFailedWiring(graph, contributions);
    return { file: wiringFileOf(rootFile), rootFile, text };
  });
  progress("writing the index");
  const index = isOk ? emitIndex(components, graphs, FEATURES, recordClasses) : undefined;
  return { problems, isOk, wirings, index, decorators, inputs };
}

/** Roots share components and subclasses share members, so a fault can be found several times. */
function eachOnce(problems: readonly Problem[]): Problem[] {
  return uniqueBy(
    problems,
    ({ code, place, problem }) => `${code} ${place.file} ${place.start} ${problem}`,
  ).sort(
    (left, right) => compareText(left.place.file, right.place.file) || left.place.start - right.place.start,
  );
}
