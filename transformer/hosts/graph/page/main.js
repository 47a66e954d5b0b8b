/* global document, window */
import { cameraOn } from "./camera.js";
import { detailsOf } from "./details.js";
import { button, byId, counted, html } from "./dom.js";
import { draw, hueOf } from "./drawing.js";
import { setUpFilters } from "./filters.js";
import { arrowsOf, boxesOf, groupsIn, readableOpening, treeOf } from "./folders.js";

const picture = JSON.parse(byId("picture").textContent);
picture.beans.forEach((bean, id) => (bean.id = id));
const camera = cameraOn(byId("canvas"), byId("scene"));
const filteredBeans = setUpFilters(picture.beans, () => showBeans(filteredBeans()));
/** `centre` is the bean whose neighbours alone are shown. It stands outside the tree, so it never folds. */
const view = {
  centre: undefined,
  selected: undefined,
  tree: undefined,
  open: undefined,
  boxes: [],
  drawing: undefined,
};

function showBeans(beans, centre) {
  const total = counted(picture.beans.length, "bean");
  const shown = beans.length + (centre ? 1 : 0);
  byId("count").textContent =
    shown === picture.beans.length ? total : `${shown.toLocaleString("en")} of ${total}`;
  byId("empty").hidden = shown > 0;
  byId("whole").hidden = !centre;
  view.centre = centre;
  view.tree = treeOf(beans);
  showOpen(readableOpening(view.tree));
}

function showOpen(open) {
  view.open = open;
  view.boxes = [...(view.centre ? [view.centre] : []), ...boxesOf(view.tree, open)];
  byId("folders").replaceChildren(html("div", {}, folderRows(view.tree, 0)));
  const onChoose = (box) => (box.entries ? enter(box) : select(box));
  view.drawing = draw(
    byId("scene"),
    view.boxes,
    arrowsOf(view.boxes, picture.links),
    camera.screen(),
    onChoose,
  );
  view.drawing.select(view.selected);
  camera.fit(view.drawing);
}

function folderRows({ entries }, depth) {
  return entries.flatMap((group) => {
    if (!group.entries) return [];
    const isOpen = view.open.has(group.key);
    const row = button(
      {
        class: "row",
        "aria-expanded": isOpen,
        title: group.name,
        style: `--depth: ${depth}; --hue: ${hueOf(group.folder)}`,
      },
      [html("i", {}), html("span", {}, [group.name]), html("small", {}, [String(group.beans.length)])],
      () => toggle(group, row),
    );
    return [row, ...(isOpen ? folderRows(group, depth + 1) : [])];
  });
}

function toggle({ key }, row) {
  const rows = () => [...byId("folders").querySelectorAll(".row")];
  const position = rows().indexOf(row);
  if (!view.open.delete(key)) view.open.add(key);
  showOpen(view.open);
  rows()[position].focus();
}

const enter = ({ key }) => showOpen(view.open.add(key));

function select(bean) {
  const panel = byId("details");
  const isResized = panel.hidden !== !bean;
  view.selected = bean;
  panel.hidden = !bean;
  panel.replaceChildren(...(bean ? detailsOf(bean, picture, { visit, isolate, close: () => select() }) : []));
  view.drawing.select(bean);
  if (isResized) camera.keepInSight(view.drawing);
}

const visit = (bean) => (view.centre || !view.boxes.includes(bean) ? isolate(bean) : select(bean));

function isolate(bean) {
  const touching = picture.links.filter(({ from, to }) => from === bean.id || to === bean.id);
  const neighbours = new Set(touching.flatMap(({ from, to }) => [picture.beans[from], picture.beans[to]]));
  neighbours.delete(bean);
  select(bean);
  showBeans([...neighbours], bean);
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : window.matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

const CLICKS = {
  fold: () => showOpen(new Set(view.tree.entries.length === 1 ? [view.tree.entries[0].key] : [])),
  unfold: () => showOpen(new Set(groupsIn(view.tree).map(({ key }) => key))),
  whole: () => showBeans(filteredBeans()),
  "zoom-in": () => camera.zoom(1.4),
  "zoom-out": () => camera.zoom(1 / 1.4),
  fit: () => camera.fit(view.drawing),
  theme: switchTheme,
  canvas: ({ target }) => target === byId("canvas") && select(),
};
for (const [id, onClick] of Object.entries(CLICKS)) byId(id).addEventListener("click", onClick);
byId("search").addEventListener("keydown", ({ key, target }) => {
  if (key !== "Enter") return;
  const found = filteredBeans();
  const bean = found.find(({ name }) => name.toLowerCase() === target.value.trim().toLowerCase()) ?? found[0];
  if (bean) isolate(bean);
});
window.addEventListener("keydown", ({ key }) => key === "Escape" && select());
window.addEventListener("resize", () => camera.keepInSight(view.drawing));

document.title = `${picture.root}: beans`;
byId("root").textContent = picture.root;
showBeans(filteredBeans());
if (picture.centre !== undefined) visit(picture.beans[picture.centre]);
