type Next<T> = (node: T) => readonly T[];

/** The strongly connected components, each after those it leads to. Tarjan's method, without recursion. */
export function components<T>(nodes: Iterable<T>, next: Next<T>): T[][] {
  const found: T[][] = [];
  // A node's place on `open`; Infinity once its component is complete.
  const places = new Map<T, number>();
  const open: T[] = [];
  const walk: { targets: readonly T[]; at: number; place: number; low: number }[] = [];
  const enter = (node: T): void => {
    places.set(node, open.length);
    walk.push({ targets: next(node), at: 0, place: open.length, low: open.length });
    open.push(node);
  };
  for (const start of nodes) {
    if (!places.has(start)) enter(start);
    for (let top; (top = walk.at(-1));) {
      if (top.at < top.targets.length) {
        const target = top.targets[top.at++]!;
        if (places.has(target)) top.low = Math.min(top.low, places.get(target)!);
        else enter(target);
        continue;
      }
      walk.pop();
      if (top.low < top.place) {
        walk.at(-1)!.low = Math.min(walk.at(-1)!.low, top.low);
      } else {
        found.push(open.splice(top.place));
        for (const member of found.at(-1)!) places.set(member, Infinity);
      }
    }
  }
  return found;
}

/** The components whose members lead back to themselves. */
export function cyclicComponents<T>(nodes: Iterable<T>, next: Next<T>): T[][] {
  return components(nodes, next).filter(
    (members) => members.length > 1 || next(members[0]!).includes(members[0]!),
  );
}

/** A shortest way from `start` back to it, without the repeated end. */
export function shortestCycle<T>(start: T, next: Next<T>): T[] {
  const cameFrom = new Map<T, T | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    for (const target of next(node)) {
      if (target === start) return trail(node, (link) => cameFrom.get(link));
      if (!cameFrom.has(target)) cameFrom.set(target, node);
    }
  }
  return [];
}

/** The nodes that `previous` leads back through, ending with `last`. */
export function trail<T>(last: T, previous: (node: T) => T | undefined): T[] {
  const nodes: T[] = [];
  for (let link: T | undefined = last; link !== undefined; link = previous(link)) nodes.push(link);
  return nodes.reverse();
}

export const groupOf = <T>(groups: readonly (readonly T[])[]): Map<T, readonly T[]> =>
  new Map(groups.flatMap((group) => group.map((member) => [member, group] as const)));
