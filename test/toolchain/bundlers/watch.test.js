import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { test } from "uvu";
import { writeFiles } from "../../scripts/folder.js";
import { bundleOf, BUNDLERS } from "./bundlers.js";
import { load, part, project, run, TYPES } from "./project.js";

/** Real watchers run on the real clock, so the outcome is polled. */
async function until(observe, expected) {
  let seen;
  for (const end = Date.now() + 120_000; Date.now() < end; await pause(100)) {
    seen = await (async () => observe())().catch((error) => error.message);
    if (expected.test(seen)) return;
  }
  assert.match(seen, expected);
}

async function followEdits(root, observe) {
  await until(observe, /^started:Wheel$/);
  writeFiles(root, { "src/new/door.ts": part("Door").replace("./types", "../types") });
  await until(observe, /^started:Door,Wheel$/);
  renameSync(join(root, "src/wheel.ts"), join(root, "src/a-wheel.ts"));
  await until(observe, /^started:Wheel,Door$/);
  writeFiles(root, { "src/broken.ts": part("Broken", "constructor(readonly when: Date) {}") });
  await until(observe, /PW1001/);
  rmSync(join(root, "src/broken.ts"));
  await until(observe, /^started:Wheel,Door$/);
  writeFiles(root, { "src/types.ts": TYPES.replace("Wanted = Part", "Wanted = Spare") });
  await until(observe, /^started:$/);
}

for (const [name, watch] of Object.entries(BUNDLERS)) {
  test(`${name} in watch mode follows the sources, and comes to rest`, async () => {
    const root = project(name);
    const reports = [];
    const stop = await watch(root, (errors) => void reports.push(errors));
    try {
      await followEdits(root, () =>
        reports.length === 0 ? "no build" : reports.at(-1) || run(bundleOf(root)),
      );
      await until(async () => {
        const count = reports.length;
        await pause(1500);
        return `${reports.length - count} more builds`;
      }, /^0 more/);
    } finally {
      await stop();
    }
  });
}

/** Runs `steps` beside a dev server. They get a function that starts the application and describes it. */
async function withDevServer(root, others, steps) {
  const { createServer } = await load("vite");
  const plugins = [(await load("prewire/vite")).default(), ...others];
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    plugins,
    server: { middlewareMode: true, ws: false },
  });
  try {
    await steps(async () => {
      const { createContext } = await server.ssrLoadModule("/src/car.wiring.ts");
      const { car } = (await createContext()).beans;
      return `${car.state}:${car.parts.map(({ name }) => name)}`;
    });
  } finally {
    await server.close();
  }
}

test("the Vite dev server follows the sources", async () => {
  const root = project("dev");
  await withDevServer(root, [], (observe) => followEdits(root, observe));
});

test("a load that a rename overtakes ends on the new wiring", async () => {
  const root = project("overtaken");
  let isRenamed = false;
  const renamer = {
    name: "renamer",
    // Vite has read the old wiring by now, and has yet to load what it imports.
    async transform(_, id) {
      if (isRenamed || !id.endsWith("car.wiring.ts")) return;
      isRenamed = true;
      renameSync(join(root, "src/wheel.ts"), join(root, "src/a-wheel.ts"));
      await until(() => readFileSync(id, "utf8"), /a-wheel/);
    },
  };
  await withDevServer(root, [renamer], async (observe) => assert.equal(await observe(), "started:Wheel"));
});

test.run();
