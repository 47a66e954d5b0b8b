import type { Progress } from "../../model/build-options.js";

const QUIET_MS = 3000;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001b[K";

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/**
 * Shows on one line how far slow work has come, and wipes that line at the end. The work is synchronous,
 * so no timer could fire: the line is drawn when the work reports.
 */
export function withProgress<Result>(
  work: (progress: Progress) => Result,
  terminal: Terminal = process.stderr,
  now: () => number = () => performance.now(),
): Result {
  if (!terminal.isTTY || process.env["TERM"] === "dumb") return work(() => {});
  const started = now();
  let drawn: { stage: string; at: number } | undefined;
  try {
    return work((stage, done, total) => {
      const at = now();
      if (at - started < QUIET_MS || (drawn?.stage === stage && at - drawn.at < REDRAW_MS)) return;
      drawn = { stage, at };
      const count = done === undefined ? "" : ` ${done}${total === undefined ? "" : `/${total}`}`;
      const line = `prewire: ${stage}${count} (${Math.floor((at - started) / 1000)} s)`;
      // A line that wraps could not be wiped.
      terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
    });
  } finally {
    if (drawn) terminal.write(CLEAR_LINE);
  }
}
