import { checkWiring } from "../check-wiring.js";
import { prewire } from "../contenders/prewire.js";
import { classFiles, lines } from "../contenders/sources.js";
import { generateGraph } from "../graph.js";
import { runProbe } from "../probe.js";
import { buildProject, type Project } from "../project.js";
import type { Entrant, Scenario } from "./scenario.js";

const graph = generateGraph(1000);

function inXml(): Project {
  const project = prewire.render(graph);
  const beans = graph.beans.map(
    ({ name, className, needs }) =>
      `<bean id="${name}" class="${className}">${needs.map((need) => `<constructor-arg ref="${need.name}"/>`).join("")}</bean>`,
  );
  const app = lines(
    'import { Application, ImportResource } from "prewire";',
    '@ImportResource("./beans.xml") @Application export class App {}',
  );
  return {
    ...project,
    sources: {
      ...project.sources,
      ...classFiles(graph),
      "app.ts": app,
      "beans.xml": lines("<beans>", beans, "</beans>"),
    },
  };
}

const entrant = (name: string, label: string, render: () => Project): Entrant => ({
  name,
  label,
  async prepare() {
    prewire.install?.();
    const bundle = buildProject(`xml-start-${name}`, render());
    await checkWiring(bundle, graph);
    return () => runProbe("start", [bundle]);
  },
});

export const xml: Scenario = {
  name: "xml",
  title: "Load and start 1,000 singletons declared in XML",
  unit: "ms",
  target: { ratio: 1.1 },
  samples: 31,
  entrants: [
    entrant("decorated", "Prewire, decorators", () => prewire.render(graph)),
    { ...entrant("prewire", "Prewire, XML", inXml), isPrewire: true },
  ],
};
