import type { Measurement } from "./measure.js";
import type { Scenario, Target } from "./scenarios/scenario.js";
import { quantile } from "./statistics.js";

/** A Markdown table, ready for docs/performance.md. */
export function report(scenario: Scenario, measurements: readonly Measurement[]): string {
  const baseline = quantile(measurements[0]?.samples ?? [], 0.5);
  const peers = measurements.slice(1).filter(({ entrant }) => !entrant.isPrewire);
  const bestPeer = Math.min(...peers.map(({ samples }) => quantile(samples, 0.5)));
  const rows = measurements.map(({ entrant, samples }) => {
    const median = quantile(samples, 0.5);
    const target = entrant.isPrewire && (entrant.target ?? scenario.target);
    const quartiles = [0.25, 0.75].map((fraction) => format(quantile(samples, fraction)));
    return [
      entrant.label,
      `${format(median)} ${scenario.unit}`,
      samples.length > 1 ? quartiles.join(" to ") : "",
      `${format(median / baseline)}×`,
      target ? verdict(target, scenario.unit, { median, baseline, bestPeer }) : "",
    ];
  });
  const header = ["Contender", "Median", "Quartiles", "Ratio", "Target"];
  const count = scenario.samples > 1 ? `, ${scenario.samples} samples` : "";
  return `### ${scenario.title}\n\n\`${scenario.name}\`${count}\n\n${table(header, rows)}\n`;
}

function verdict(
  target: Target,
  unit: string,
  { median, baseline, bestPeer }: Record<"median" | "baseline" | "bestPeer", number>,
): string {
  const [text, limit] =
    "ratio" in target
      ? [`${target.ratio}×`, target.ratio * baseline]
      : [`${format(target.figure)} ${unit}`, target.figure];
  const outcome = (isMet: boolean): string => (isMet ? "met" : "MISSED");
  const least = target.isLeast && bestPeer < Infinity ? `; least: ${outcome(median < bestPeer)}` : "";
  return `${text}: ${outcome(median <= limit)}${least}`;
}

function format(value: number): string {
  const digits = value < 10 ? 2 : value < 100 ? 1 : 0;
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** Padded, so that it reads in a terminal too. Empty columns are left out. */
function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = header
    .map((title, index) => [title, ...rows.map((row) => row[index] ?? "")])
    .filter((cells) => cells.slice(1).some(Boolean))
    .map((cells) => {
      const width = Math.max(...cells.map((cell) => cell.length));
      return cells.map((cell) => cell.padEnd(width)).toSpliced(1, 0, "-".repeat(width));
    });
  const line = (index: number): string => `| ${columns.map((cells) => cells[index]).join(" | ")} |`;
  return Array.from({ length: rows.length + 2 }, (_, index) => line(index)).join("\n");
}
