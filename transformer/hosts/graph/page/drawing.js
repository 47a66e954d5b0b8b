/* global document */
import { counted, svg } from "./dom.js";
import { BOX_HEIGHT, layOut } from "./layout.js";

const MAX_LABEL = 34;
/** With more arrows, only those of the marked box are drawn. */
const MAX_DRAWN_ARROWS = 400;

const ruler = document.createElement("canvas").getContext("2d");
const hues = new Map();

/** Steps of the golden angle keep any number of folders apart. */
export function hueOf(folder) {
  if (!hues.has(folder)) hues.set(folder, (255 + hues.size * 137.5) % 360);
  return hues.get(folder);
}

function widthOf(text, font) {
  ruler.font = `${font} system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

const shortened = (text) =>
  text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL / 2)}…${text.slice(1 - MAX_LABEL / 2)}` : text;

function noteOf(box) {
  if (box.entries) return `▸ ${counted(box.beans.length, "bean")}`;
  const [{ stereotypes, scope, condition }] = box.declarations;
  const stereotype = stereotypes.find((name) => name !== "Component") ?? "Component";
  return [stereotype, scope !== "singleton" && scope, condition].filter(Boolean).join(" · ");
}

function nodeOf(box, [label, note], { x, y, width }) {
  const outline = (shift) => svg("rect", { x: shift, y: -shift, width, height: BOX_HEIGHT, rx: 8 });
  const isConditional = box.declarations?.every(({ condition }) => condition !== undefined);
  const attributes = {
    class: `node ${box.entries ? "folder" : "bean"}${isConditional ? " conditional" : ""}`,
    transform: `translate(${x - width / 2} ${y - BOX_HEIGHT / 2})`,
    style: `--hue: ${hueOf(box.folder)}`,
    role: "button",
    tabindex: 0,
    "aria-label": box.name,
  };
  return svg("g", attributes, [
    svg("title", {}, [`${box.name}\n${box.folder}`]),
    ...(box.entries ? [outline(4)] : []),
    outline(0),
    svg("text", { x: 11, y: 19 }, [label]),
    svg("text", { x: 11, y: 35, class: "note" }, [note]),
  ]);
}

/** Replaces the scene. Returns its size, and `select`, which marks a box with its arrows. */
export function draw(scene, boxes, arrows, screen, onChoose) {
  const texts = boxes.map((box) => [box.name, noteOf(box)].map(shortened));
  const widths = texts.map(
    ([label, note]) => 22 + Math.max(widthOf(label, "600 14px"), widthOf(note, "11px")),
  );
  const layout = layOut(widths, arrows, screen);
  const nodes = boxes.map((box, at) => nodeOf(box, texts[at], layout.boxes[at]));
  const edgeOf = (at, role = "") =>
    svg("path", { d: layout.paths[at], class: `edge ${role}${arrows[at].deferred ? " deferred" : ""}` });
  const edges = arrows.length > MAX_DRAWN_ARROWS ? [] : arrows.map((_, at) => edgeOf(at));
  const marked = svg("g", {});
  scene.replaceChildren(
    svg("g", { class: layout.isGrid ? "crowded" : "" }, edges),
    marked,
    svg("g", {}, nodes),
  );

  let selected = -1;
  function mark(centre) {
    const near = new Set([centre]);
    marked.replaceChildren();
    arrows.forEach(({ from, to }, at) => {
      if (from !== centre && to !== centre) return;
      near.add(from).add(to);
      marked.append(edgeOf(at, from === centre ? "needs" : "needed"));
    });
    scene.classList.toggle("marking", centre >= 0);
    nodes.forEach((node, at) => {
      node.classList.toggle("near", near.has(at));
      node.classList.toggle("selected", at === selected);
    });
  }

  nodes.forEach((node, at) => {
    node.addEventListener("click", () => onChoose(boxes[at]));
    node.addEventListener("keydown", ({ key }) => (key === "Enter" || key === " ") && onChoose(boxes[at]));
    node.addEventListener("pointerenter", () => selected < 0 && mark(at));
    node.addEventListener("pointerleave", () => selected < 0 && mark(-1));
  });
  return { ...layout, select: (box) => mark((selected = boxes.indexOf(box))) };
}
