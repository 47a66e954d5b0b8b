/** A folder with more entries is cut into alphabetical ranges, which fold like folders. */
const MAX_ENTRIES = 36;
/** As many boxes as can be read on one screen. */
const READABLE = 48;

const collator = new Intl.Collator("en", { numeric: true });

/** A tree of groups, whose `entries` are groups and beans. Only a group has `entries`. */
export function treeOf(beans) {
  const newFolder = (path) => ({ path, folders: new Map(), beans: [] });
  const top = newFolder("");
  for (const bean of beans) {
    let folder = top;
    for (const step of bean.folder.split("/")) {
      if (!folder.folders.has(step)) folder.folders.set(step, newFolder(`${folder.path}/${step}`));
      folder = folder.folders.get(step);
    }
    folder.beans.push(bean);
  }
  return { name: "", entries: entriesOf(top) };
}

function groupOf(name, folder) {
  if (folder.beans.length === 0 && folder.folders.size === 1) {
    const [[step, only]] = folder.folders;
    return groupOf(`${name}/${step}`, only);
  }
  return newGroup(folder.path, name, folder.path.slice(1), entriesOf(folder));
}

function newGroup(key, name, folder, entries) {
  return { key, name, folder, entries, beans: entries.flatMap((entry) => entry.beans ?? [entry]) };
}

function entriesOf({ path, folders, beans }) {
  const sorted = (entries) => entries.sort((a, b) => collator.compare(a.name, b.name));
  const groups = [...folders].map(([name, folder]) => groupOf(name, folder));
  return [...inRanges(sorted(groups), path), ...inRanges(sorted(beans), path)];
}

function inRanges(entries, path) {
  if (entries.length <= MAX_ENTRIES) return entries;
  const size = Math.ceil(entries.length / Math.ceil(entries.length / MAX_ENTRIES));
  const ranges = [];
  for (let start = 0; start < entries.length; start += size) {
    const part = entries.slice(start, start + size);
    const [first, last] = [part[0].first ?? part[0].name, part.at(-1).last ?? part.at(-1).name];
    const range = newGroup(`${path}\0${first}\0${last}`, `${first} … ${last}`, path.slice(1), part);
    ranges.push({ ...range, first, last });
  }
  return inRanges(ranges, path);
}

export const groupsIn = ({ entries }) =>
  entries.filter((entry) => entry.entries).flatMap((group) => [group, ...groupsIn(group)]);

/** The keys of the groups to open: a level at a time, while the result stays readable. */
export function readableOpening(tree) {
  const open = new Set();
  for (let boxes = tree.entries; ;) {
    const next = boxes.flatMap((box) => box.entries ?? [box]);
    const groups = boxes.filter((box) => box.entries);
    // Folders say more than the ranges that they would open into.
    const beanCount = boxes.reduce((sum, box) => sum + (box.beans?.length ?? 1), 0);
    const isWorse = next.length > READABLE || (beanCount > READABLE && next.some((box) => box.first));
    if (groups.length === 0 || (groups.length > 1 && isWorse)) return open;
    for (const { key } of groups) open.add(key);
    boxes = next;
  }
}

/** The beans and folded groups to draw. */
export const boxesOf = ({ entries }, open) =>
  entries.flatMap((entry) => (entry.entries && open.has(entry.key) ? boxesOf(entry, open) : [entry]));

/** One arrow for all the links between two boxes. The ends are positions in `boxes`. */
export function arrowsOf(boxes, links) {
  const homes = new Map(boxes.flatMap((box, at) => (box.beans ?? [box]).map(({ id }) => [id, at])));
  const arrows = new Map();
  for (const link of links) {
    const [from, to] = [homes.get(link.from), homes.get(link.to)];
    if (from === undefined || to === undefined || (from === to && boxes[from].entries)) continue;
    const key = from * boxes.length + to;
    arrows.set(key, { from, to, deferred: link.deferred && arrows.get(key)?.deferred !== false });
  }
  return [...arrows.values()];
}
