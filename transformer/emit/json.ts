const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, field]) => field !== undefined);

function oneLine(value: unknown): string {
  // JSON escapes a line break inside a string, so each one here is layout.
  return JSON.stringify(value, undefined, 1)
    .replace(/\[\n */g, "[")
    .replace(/\n *\]/g, "]")
    .replace(/\n */g, " ");
}

function spread(value: unknown, margin: string, key: string): string {
  const inner = `${margin}  `;
  const lines = (items: string[]): string =>
    items.map((item) => `\n${inner}${item}`).join(",") + `\n${margin}`;
  if (isRecord(value))
    return `{${lines(entriesOf(value).map(([name, field]) => `${JSON.stringify(name)}: ${spread(field, inner, name)}`))}}`;
  if (!Array.isArray(value) || !value.some(isRecord)) return oneLine(value);
  return `[${lines(value.map((item) => (key === "applications" ? spread(item, inner, "") : oneLine(item))))}]`;
}

/** JSON with each entry on a line of its own, so that a change to one bean is a change to few lines. */
export const printJson = (value: object): string => `${spread(value, "", "")}\n`;
