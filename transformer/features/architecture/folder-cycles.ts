import type { Problem } from "../../model/problem.js";
import { groupBy } from "../../support/collections.js";
import { cyclicComponents, shortestCycle } from "../../support/graphs.js";
import { ARCHITECTURE_CODES } from "./codes.js";
import type { Link } from "./links.js";
import { foldersOf } from "./selectors.js";
import type { Level } from "./settings.js";

/** A link, as the deepest folder that holds both its ends sees it. */
interface Crossing {
  readonly parent: string;
  readonly from: string;
  readonly to: string;
  readonly link: Link;
}

/** One report for each tangle of folders, at the step of a cycle that the fewest injection points make. */
export function folderCycles(links: readonly Link[], { isWarning }: Level): Problem[] {
  return [...groupBy(links.flatMap(crossingOf), ({ parent }) => parent).values()].flatMap((crossings) => {
    const exits = new Map(
      [...groupBy(crossings, ({ from }) => from)].map(([from, out]) => [from, groupBy(out, ({ to }) => to)]),
    );
    const next = (folder: string): string[] => [...(exits.get(folder)?.keys() ?? [])];
    return cyclicComponents(exits.keys(), next).map((tangle) => {
      const members = new Set(tangle);
      const cycle = shortestCycle(tangle[0]!, (folder) => next(folder).filter((to) => members.has(to)));
      const steps = cycle.map((folder, at) => exits.get(folder)!.get(cycle[(at + 1) % cycle.length]!)!);
      const weakest = steps.indexOf(
        steps.reduce((least, step) => (step.length < least.length ? step : least)),
      );
      const shown = [...steps.slice(weakest), ...steps.slice(0, weakest)].map((step) => step[0]!);
      const first = shown[0]!;
      return {
        code: ARCHITECTURE_CODES.folderCycle,
        place: first.link.edge.point.place,
        problem: `The folders ${first.from} and ${first.to} depend on each other.`,
        path: [
          ...shown.map(({ from, link }) => `${from} (${link.edge.from.name} needs ${link.target.name})`),
          first.from,
        ],
        fix: `Move what they share to a folder of its own, or ask for an interface that is declared in ${first.from}.`,
        isWarning,
      };
    });
  });
}

function crossingOf(link: Link): Crossing[] {
  if (link.to.file === undefined) return [];
  const [from, to] = [foldersOf(link.from.file), foldersOf(link.to.file)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (shared === from.length && shared === to.length) return [];
  const upTo = (steps: readonly string[], depth: number): string => steps.slice(0, depth).join("/") || ".";
  return [{ parent: upTo(from, shared), from: upTo(from, shared + 1), to: upTo(to, shared + 1), link }];
}
