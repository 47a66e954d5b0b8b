import assert from "node:assert/strict";
import { GREETER, INDEX, NO_WORDS, WIRING } from "../../hosts/workspace.js";
import { component } from "./watching.js";

const implementing = (name, type) => `import { Component } from "prewire";
import type { ${type} } from "../types/kinds.js";
@Component export class ${name} implements ${type} { readonly ${type.toLowerCase()} = true; }
`;

const kinds = (chosen) => `export interface Fast { fast: boolean }
export interface Slow { slow: boolean }
export type Chosen = ${chosen};
`;

/** types/ is outside `include`, and only `import type` leads there. */
export const FILES = {
  ...GREETER,
  "types/kinds.d.ts": kinds("Fast"),
  "src/hare.ts": implementing("Hare", "Fast"),
  "src/snail.ts": implementing("Snail", "Slow"),
  "src/race.ts": `import { Component } from "prewire";
import type { Chosen } from "../types/kinds.js";
@Component export class Race { constructor(readonly runner: Chosen) {} }
`,
};

/** What every watch mode must follow. `ok` matches the end of a good build; `wired` reads its result. */
export async function followEdits(project, { ok, wired }) {
  const has = (text) => () => wired().includes(text);
  const lacks = (text) => () => wired().includes("new Greeter") && !wired().includes(text);
  await project.after({}, ok, has("new Race(beans.hare)"));
  const first = project.generated();
  const isRestored = () => project.text(WIRING) === first[WIRING] && project.text(INDEX) === first[INDEX];

  await project.after({ "src/new/deep/extra.ts": component("Extra") }, ok, has("./new/deep/extra.js"));
  await project.after(
    () => project.rename("src/new/deep/extra.ts", "src/new/moved.ts"),
    ok,
    has("/moved.js"),
  );
  await project.after(() => project.rename("src/new", "src/old"), ok, has("./old/moved.js"));
  await project.after({ "src/old/moved.ts": component("Other") }, ok, has("new Other"));

  const config = project.read("tsconfig.json");
  const narrowed = JSON.stringify({ ...JSON.parse(config), exclude: ["src/old"] });
  await project.after({ "tsconfig.json": narrowed }, ok, lacks("Other"));
  await project.after({ "tsconfig.json": `${narrowed.slice(0, -1)} "files" }` }, /TS1\d{3}/);
  await project.after({ "tsconfig.json": config }, ok, has("new Other"));
  await project.after(() => project.remove("src/old"), ok, lacks("Other"), isRestored);

  await project.after({ "types/kinds.d.ts": kinds("Slow") }, ok, has("new Race(beans.snail)"));
  await project.after({ "types/kinds.d.ts": kinds("Fast") }, ok, has("new Race(beans.hare)"));

  await project.after(() => project.remove(WIRING), ok, isRestored);
  await project.after({ [WIRING]: `${first[WIRING]}export const mine = {\n` }, ok, isRestored);
  await project.after(() => project.remove(INDEX), ok, isRestored);
  await project.after({ [WIRING]: "export const mine = 1;\n" }, /PW9001/, /Found \d+ error/);
  assert.equal(project.read(WIRING), "export const mine = 1;\n");
  await project.after(() => project.remove(WIRING), ok, isRestored);

  await project.after(NO_WORDS, /greeter\.ts\(5,\d+\).*PW1001/, /Found 1 error/);
  await project.after(
    { "src/words.ts": "export class Words {" },
    /words\.ts\(1,\d+\).*TS1005/,
    /Found \d+ error/,
  );
  await project.after({ "src/words.ts": GREETER["src/words.ts"] }, ok, isRestored, has("new Words"));
}
