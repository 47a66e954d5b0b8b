import { ContextError } from "../core/errors.js";
import type { Build } from "./build.js";

/** The builds from `from` to `to`, each waiting for the next, if there are such. */
export function waitChain(from: Build, to: Build): Build[] | undefined {
  if (from !== to && to.waiters.size === 0) return undefined;
  const cameFrom = new Map<Build, Build | undefined>([[from, undefined]]);
  for (const build of cameFrom.keys()) {
    if (build === to) {
      const chain: Build[] = [];
      for (let link: Build | undefined = to; link; link = cameFrom.get(link)) chain.push(link);
      return chain.reverse();
    }
    for (const next of build.waitsFor) if (!cameFrom.has(next)) cameFrom.set(next, build);
  }
  return undefined;
}

/** The open builds from one of this recipe down to `asker`, if a prototype is asking for its like. */
export function requestChain(name: string, asker: Build): Build[] | undefined {
  const chain: Build[] = [];
  for (let link: Build | undefined = asker; link; link = link.requester) {
    chain.push(link);
    if (link.recipe.name === name) return chain.reverse();
  }
  return undefined;
}

/** `wanted` or a build that it waits for, which has nothing left to wait for itself. */
export function runnableBehind(wanted: Build): Build | undefined {
  const seen = new Set([wanted]);
  for (const build of seen) {
    if (build.state === "open" && !build.isInUserCode && build.waitsFor.size === 0) return build;
    for (const next of build.waitsFor) seen.add(next);
  }
  return undefined;
}

export function loopError(chain: readonly Build[]): ContextError {
  const names = [...chain, chain[0]!].map((build) => build.recipe.name);
  return new ContextError(
    `Bean "${names[0]}" is asked for while it is being built: ${names.join(" -> ")}. ` +
      "Make that call once the bean is ready, not in a constructor or an init method.",
  );
}

/**
 * Lets `build` wait for `target`. Where that would close a cycle, one member of the cycle takes a
 * constructed bean early instead. Returns the other builds that were released in this way.
 */
export function waitOrBreakCycle(build: Build, target: Build): Build[] {
  const released: Build[] = [];
  for (let chain; (chain = waitChain(target, build));) {
    const cycle = chain;
    const index = cycle.findIndex(
      (member, at) => member.isConstructed && !member.isInUserCode && !cycle.at(at - 1)!.isInUserCode,
    );
    if (index < 0) throw loopError(cycle);
    if (index === 0) return released;
    cycle[index - 1]!.stopWaitingFor(cycle[index]!);
    released.push(cycle[index - 1]!);
  }
  build.waitFor(target);
  return released;
}
