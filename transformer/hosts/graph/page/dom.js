/* global document */

export const byId = (id) => document.getElementById(id);

/** Strings among the children become text nodes, so no name is ever read as markup. */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

export const html = (tag, attributes, children = []) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, children = []) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function button(attributes, children, onClick) {
  const element = html("button", attributes, children);
  element.addEventListener("click", onClick);
  return element;
}

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
