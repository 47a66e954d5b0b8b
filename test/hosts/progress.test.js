import assert from "node:assert/strict";
import { test } from "uvu";
import { withProgress } from "../../dist/transformer/hosts/shared/progress.js";

const CLEAR = "\r\u001b[K";
process.env.TERM = "xterm";

/** What is written when each report comes at its time, in milliseconds. */
function shown(reports, terminal = { isTTY: true }) {
  const written = [];
  let time = 0;
  const work = (progress) => {
    for (const [at, ...report] of reports) {
      time = at;
      progress(...report);
    }
    return "result";
  };
  const result = withProgress(work, { ...terminal, write: (text) => written.push(text) }, () => time);
  assert.equal(result, "result");
  return written;
}

test("a quick build shows nothing, nor does a slow one in a pipe", () => {
  assert.deepEqual(shown([[2999, "reading files", 1]]), []);
  assert.deepEqual(shown([[9000, "reading files", 1]], {}), []);
});

test("a slow build shows each stage, a count now and then, and wipes its line", () => {
  const reports = [
    [3000, "reading files", 7],
    [3050, "reading files", 8],
    [3060, "reading classes", 0, 9],
    [4200, "reading classes", 5, 9],
    [4201, "resolving beans"],
  ];
  assert.deepEqual(shown(reports), [
    `${CLEAR}prewire: reading files 7 (3 s)`,
    `${CLEAR}prewire: reading classes 0/9 (3 s)`,
    `${CLEAR}prewire: reading classes 5/9 (4 s)`,
    `${CLEAR}prewire: resolving beans (4 s)`,
    CLEAR,
  ]);
});

test("the line fits a narrow terminal", () => {
  assert.deepEqual(shown([[3000, "reading files"]], { isTTY: true, columns: 8 }), [`${CLEAR}prewire`, CLEAR]);
});

test("the line is wiped when the work throws", () => {
  const written = [];
  let time = 0;
  const work = (progress) => {
    progress("reading files");
    throw new Error("broken");
  };
  const terminal = { isTTY: true, write: (text) => written.push(text) };
  assert.throws(() => withProgress(work, terminal, () => (time += 5000)), /broken/);
  assert.equal(written.at(-1), CLEAR);
});

test.run();
