import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "../support/compiler.js";

export const read = (file) => readFileSync(join(CHECKOUT, file), "utf8").replaceAll("\r\n", "\n");

/** Paths are relative to the checkout. */
export const filesIn = (folder, pattern) =>
  readdirSync(join(CHECKOUT, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((file) => pattern.test(file) && !file.includes("/node_modules/"))
    .sort();

export const PAGES = filesIn("docs", /\.md$/);

const FENCE = /^( *)```(.*)\n([^]*?)^\1```$/gm;

export const blocksOf = (page) => [...read(page).matchAll(FENCE)].map(([, , info, text]) => ({ info, text }));

export const proseOf = (page) => read(page).replace(FENCE, "");
