export interface Bean {
  readonly name: string;
  readonly className: string;
  readonly scope: "singleton" | "prototype";
  readonly needs: readonly Bean[];
}

export interface Graph {
  /** Names the folder of the generated projects. */
  readonly id: string;
  /** Every bean comes after the beans it needs. */
  readonly beans: readonly Bean[];
  /** Reaches every singleton, so one lookup starts a lazy container and one walk checks all edges. */
  readonly root: Bean;
  /** Reaches every prototype. */
  readonly tree: Bean | undefined;
}

const SEED = 20_040_324;

/** The same sizes give the same graph on every machine. */
export function generateGraph(singletonCount: number, prototypeCount: number = 0): Graph {
  const random = seededRandom(SEED);
  const singletons = binaryTree("C", "singleton", singletonCount, (earlier) => random(earlier));
  const prototypes = binaryTree("P", "prototype", prototypeCount, () => undefined);
  const root = singletons.at(-1);
  if (!root) throw new Error("A graph needs at least one singleton.");
  return {
    id: `${singletonCount}s${prototypeCount}p`,
    beans: [...singletons, ...prototypes],
    root,
    tree: prototypes.at(-1),
  };
}

/** The last bean is the top of the tree. `shared` picks one more dependency among the earlier beans. */
function binaryTree(
  prefix: string,
  scope: Bean["scope"],
  count: number,
  shared: (earlier: number) => number | undefined,
): Bean[] {
  const beans: Bean[] = [];
  for (let index = 0; index < count; index++) {
    const firstChild = 2 * index - count;
    const picks = new Set([firstChild, firstChild - 1, shared(index) ?? -1]);
    const needs = [...picks].flatMap((pick) => beans[pick] ?? []);
    beans.push({ name: prefix.toLowerCase() + index, className: prefix + index, scope, needs });
  }
  return beans;
}

/** A linear congruential generator of whole numbers below a bound; `Math.random` takes no seed. */
function seededRandom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
