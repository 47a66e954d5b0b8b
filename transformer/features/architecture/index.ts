import type { Components } from "../../define/components.js";
import type { Feature, Rule } from "../../feature.js";
import type { Facts } from "../../model/facts.js";
import type { Graph } from "../../model/graph.js";
import { forbiddenDependencies } from "./dependencies.js";
import { reportFieldInjection } from "./field-injection.js";
import { folderCycles } from "./folder-cycles.js";
import { Subjects } from "./links.js";
import { findLookups, type Lookups } from "./lookups.js";
import { SettingsReader, type Settings } from "./settings.js";
import { unusedBeans } from "./unused-beans.js";

interface Trait {
  readonly settings: Settings;
  readonly lookups: Lookups | undefined;
}

/** The rules speak of the whole project, so they wait for every root's graph. */
const projects = new WeakMap<Facts, { readonly components: Components; readonly graphs: Graph[] }>();

const traitOf = ({ traits }: Facts): Trait | undefined => traits["architecture"] as Trait | undefined;

const projectRules: Rule = (graph) => {
  const project = projects.get(graph.facts);
  if (project?.graphs[0] !== graph) return [];
  const { components, graphs } = project;
  const { settings, lookups } = traitOf(graph.facts)!;
  const subjects = new Subjects(components);
  const links = graphs.flatMap((each) => subjects.linksOf(each));
  // Errors first: of two rules that say the same at one place, the first is kept.
  const dependencies = [...settings.dependencies].sort((a, b) => Number(a.isWarning) - Number(b.isWarning));
  return [
    ...dependencies.flatMap((rule) => forbiddenDependencies(links, rule)),
    ...(settings.folderCycles ? folderCycles(links, settings.folderCycles) : []),
    ...(settings.unusedBeans && lookups
      ? unusedBeans(graphs, settings.unusedBeans, { components, subjects, lookups })
      : []),
  ];
};

export const architecture: Feature = {
  name: "architecture",

  gather(classes, scanner): Trait | undefined {
    const settings = new SettingsReader(classes, scanner).read();
    if (settings?.fieldInjection) reportFieldInjection(classes, scanner, settings.fieldInjection);
    return settings && { settings, lookups: settings.unusedBeans && findLookups(scanner) };
  },

  define({ application: { facts }, components, options }) {
    // One choice of profiles leaves beans out, and what only they use would seem unused.
    if (traitOf(facts) && !options.assumedProfiles && !projects.has(facts))
      projects.set(facts, { components, graphs: [] });
  },

  prepare: (graph) => void projects.get(graph.facts)?.graphs.push(graph),

  rules: [projectRules],
};
