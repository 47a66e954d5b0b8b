/* global dagre */

export const BOX_HEIGHT = 44;
// Past these, dagre takes seconds and its layers are no easier to read than a grid.
const MAX_LAYERED_BOXES = 120;
const MAX_LAYERED_ARROWS = 160;
const ARROWHEAD = 8;
const LEGIBLE_SCALE = 0.5;

/** The centre of each box and the path of each arrow, given the boxes' widths. */
export function layOut(widths, arrows, screen) {
  const scaleOf = ({ width, height }) => Math.min(screen.width / width, screen.height / height);
  const grid = inGrid(widths, arrows, screen);
  if (arrows.length === 0 || widths.length > MAX_LAYERED_BOXES || arrows.length > MAX_LAYERED_ARROWS)
    return grid;
  let best = inLayers(widths, arrows, "LR");
  if (scaleOf(best) < 0.8) {
    const upright = inLayers(widths, arrows, "TB");
    if (scaleOf(upright) > scaleOf(best)) best = upright;
  }
  return scaleOf(best) < Math.min(LEGIBLE_SCALE, scaleOf(grid) * 0.7) ? grid : best;
}

function inLayers(widths, arrows, rankdir) {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir, nodesep: 16, edgesep: 10, ranksep: 64 });
  widths.forEach((width, at) => graph.setNode(`n${at}`, { width, height: BOX_HEIGHT }));
  for (const { from, to } of arrows) if (from !== to) graph.setEdge(`n${from}`, `n${to}`, {});
  dagre.layout(graph);
  const boxes = widths.map((_, at) => graph.node(`n${at}`));
  const route = routerFor(boxes, rankdir);
  const paths = arrows.map(({ from, to }) =>
    from === to
      ? loopOn(boxes[from])
      : route(boxes[from], boxes[to], graph.edge(`n${from}`, `n${to}`).points),
  );
  return { ...graph.graph(), boxes, paths };
}

function inGrid(widths, arrows, screen) {
  const cell = { x: widths.reduce((a, b) => Math.max(a, b), 0) + 36, y: BOX_HEIGHT + 36 };
  const fitting = Math.sqrt((widths.length * cell.y * screen.width) / (cell.x * screen.height));
  const columns = Math.max(1, Math.min(widths.length, Math.round(fitting)));
  const boxes = widths.map((width, at) => ({
    width,
    x: ((at % columns) + 0.5) * cell.x,
    y: (Math.floor(at / columns) + 0.5) * cell.y,
  }));
  const paths = arrows.map(({ from, to }) =>
    from === to ? loopOn(boxes[from]) : arc(boxes[from], boxes[to]),
  );
  const height = Math.ceil(widths.length / columns) * cell.y;
  return { width: columns * cell.x, height, boxes, paths, isGrid: true };
}

const spelled = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const loopOn = ({ x, y }) => `M${x - 10} ${y - BOX_HEIGHT / 2}c-8 -20 28 -20 20 0`;

/**
 * Draws an arrow through dagre's points, which lie by turns between layers and in them. It turns only
 * between layers, so that it never passes behind a box.
 */
function routerFor(boxes, rankdir) {
  const [along, across, depth, breadth] =
    rankdir === "LR" ? ["x", "y", "width", "height"] : ["y", "x", "height", "width"];
  const reaches = new Map();
  for (const box of boxes) reaches.set(box[along], Math.max(reaches.get(box[along]) ?? 0, box[depth] / 2));

  return (from, to, points) => {
    const way = Math.sign(to[along] - from[along]);
    const moved = (point, by) => ({ ...point, [along]: point[along] + way * by });
    const reachAt = (point) => reaches.get(point[along]) ?? 0;
    const port = (box, towards) => ({
      ...box,
      [across]: box[across] + box[breadth] * 0.4 * Math.tanh((towards[across] - box[across]) / 250),
    });
    const passes = points.slice(1, -1).filter((_, at) => at % 2 === 1);
    const stops = [port(from, passes[0] ?? to), ...passes, port(to, passes.at(-1) ?? from)];
    const turns = stops.slice(1).map((next, at) => {
      const [start, end] = [moved(stops[at], reachAt(stops[at])), moved(next, -reachAt(next) - ARROWHEAD)];
      const half = Math.abs(end[along] - start[along]) / 2;
      return `L${spelled(start)}C${[moved(start, half), moved(end, -half), end].map(spelled).join(" ")}`;
    });
    return `M${spelled(moved(stops[0], from[depth] / 2))}${turns.join("")}L${spelled(moved(stops.at(-1), -to[depth] / 2))}`;
  };
}

function arc(from, to) {
  const down = Math.sign(to.y - from.y);
  const start = { x: from.x + 12, y: from.y + ((down || -1) * BOX_HEIGHT) / 2 };
  const end = { x: to.x - 12, y: to.y - ((down || 1) * BOX_HEIGHT) / 2 };
  const handles = [
    { ...start, y: start.y + (down || -1) * 30 },
    { ...end, y: end.y - (down || 1) * 30 },
  ];
  return `M${spelled(start)}C${[...handles, end].map(spelled).join(" ")}`;
}
