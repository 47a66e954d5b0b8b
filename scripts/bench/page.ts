import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths.js";

const PAGE = join(ROOT, "docs/performance.md");

/** Rewrites docs/performance.md in one step. */
export function updatePage(change: (page: string) => string): void {
  writeFileSync(`${PAGE}.tmp`, change(readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n")));
  renameSync(`${PAGE}.tmp`, PAGE);
}

/** Replaces each `- Label: ...` line that `environment` also has. */
export function withEnvironment(page: string, environment: string): string {
  const lines = environment.split("\n");
  return page.replace(
    /^(- \w+: ).*$/gm,
    (old, label: string) => lines.find((line) => line.startsWith(label)) ?? old,
  );
}

/**
 * Puts a scenario's report in place of its old heading, name line and table, and keeps the prose below
 * them. A scenario that the page does not have goes at the end of "Results".
 */
export function withTable(page: string, name: string, report: string): string {
  const old = new RegExp(`^### .*\\n\\n\`${name}\`(?:, \\d+ samples)?\\n\\n(?:\\|.*\\n)+`, "m");
  if (old.test(page)) return page.replace(old, () => report);

  const results = /^## Results\n(?:(?!## ).*\n)*/m;
  if (!results.test(page)) throw new Error(`${PAGE} has no "## Results" heading to put ${name} under.`);
  return page.replace(results, (section, at: number) => {
    const isLast = at + section.length === page.length;
    return `${section.trimEnd()}\n\n${report}${isLast ? "" : "\n"}`;
  });
}
