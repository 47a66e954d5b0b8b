import { posix } from "node:path";

/** Some of a project's beans. `text` is as the user wrote it. */
export type Selector =
  | { readonly text: string; readonly stereotype: string }
  | { readonly text: string; readonly folder: readonly string[] };

/** One end of a dependency. What comes from a package has no file. */
export interface Subject {
  readonly file: string | undefined;
  readonly stereotypes: readonly string[];
}

export function parseSelector(text: string): Selector {
  if (text.startsWith("@")) return { text, stereotype: text.slice(1) };
  const steps = posix.normalize(text.replaceAll("\\", "/").replace(/\/\*\*(?:\/\*)?$/, "")).split("/");
  return { text, folder: steps.filter((step) => step !== "" && step !== ".") };
}

export const foldersOf = (file: string): string[] => file.split("/").slice(0, -1);

export function selects(selector: Selector, { file, stereotypes }: Subject): boolean {
  if ("stereotype" in selector) return stereotypes.includes(selector.stereotype);
  if (file === undefined) return false;
  const steps = foldersOf(file);
  return selector.folder.every(
    (step, depth) => depth < steps.length && (step === "*" || step === steps[depth]),
  );
}
