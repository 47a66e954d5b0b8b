import { readdirSync } from "node:fs";
import type { Scenario } from "./scenario.js";

const isScenario = (value: unknown): value is Scenario =>
  typeof value === "object" && value !== null && "entrants" in value;

/** Every scenario that a file of this folder exports, by file name. A new one needs no entry anywhere. */
export async function findScenarios(): Promise<Scenario[]> {
  const files = readdirSync(new URL(".", import.meta.url)).filter((file) => file.endsWith(".ts"));
  const modules = await Promise.all(files.sort().map((file) => import(`./${file}`) as Promise<object>));
  return modules.flatMap((exports) => Object.values(exports).filter(isScenario));
}
