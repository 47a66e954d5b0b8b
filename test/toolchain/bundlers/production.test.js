import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { ROOT } from "../../../scripts/support/paths.js";
import { writeFiles } from "../../scripts/folder.js";
import { bundleOf, BUNDLERS } from "./bundlers.js";
import { home, load, part, project, require, run } from "./project.js";

for (const [name, build] of Object.entries(BUNDLERS)) {
  test(`${name} wires, erases, maps and reports`, async () => {
    assert.equal(require(`prewire/${name}`), (await load(`prewire/${name}`)).default);
    const root = project(name);
    assert.equal(await build(root), "");
    assert.equal(run(bundleOf(root)), "started:Wheel");

    const code = readFileSync(bundleOf(root), "utf8");
    assert.doesNotMatch(
      code,
      /only-for-the-build|withAttributes|addInitializer|Reflect\.(metadata|decorate)|__decorate/,
    );

    const { TraceMap, originalPositionFor, sourceContentFor } = require("@jridgewell/trace-mapping");
    const map = new TraceMap(readFileSync(`${bundleOf(root)}.map`, "utf8"));
    const before = code.slice(0, code.search(/["'`]mapped/)).split("\n");
    const { source, line, column } = originalPositionFor(map, {
      line: before.length,
      column: before.at(-1).length,
    });
    assert.match(source, /src\/car\.ts$/);
    assert.deepEqual([line, column], [13, 62]);
    assert.match(sourceContentFor(map, source), /@Application export class App/);

    writeFiles(root, { "src/wheel.ts": part("Wheel", "constructor(readonly when: Date) {}") });
    assert.match(await build(root), /src\/wheel\.ts\(3,\d+\): .*PW1001/);
  });
}

test("keeps another library's decorator, in text that an earlier plugin changed", async () => {
  const root = project("changed", {
    "src/wheel.ts": `import { Component } from "prewire";
      import type { Part } from "./types.js";
      const shout = (_: undefined, __: unknown) => (text: string) => text.toUpperCase();
      @Component export class Wheel implements Part { @shout name = "wheel" }`,
  });
  const { default: prewire } = await load("prewire/rollup");
  const { transform } = await load("esbuild");
  const banner = { name: "banner", transform: { order: "pre", handler: (code) => `// moved\n\n${code}` } };
  const compile = {
    name: "compile",
    transform: (code) => transform(code, { loader: "ts", target: "es2022" }).then((result) => result.code),
  };
  const sources = {
    name: "sources",
    resolveId: (id, from) =>
      from?.endsWith(".ts") && id.startsWith(".") ? join(from, "..", id.replace(/js$/, "ts")) : null,
  };
  const plugins = [banner, sources, compile, prewire({ tsconfig: root })];
  const bundle = await (
    await load("rollup")
  ).rollup({ input: join(root, "src/main.ts"), external: /^prewire/, plugins });
  const { output } = await bundle.write({ file: bundleOf(root) });
  assert.equal(run(bundleOf(root)), "started:WHEEL");
  assert.ok(!output[0].imports.includes("prewire"));
});

test("Vitest runs beans, under a tsconfig that only refers to others", () => {
  const root = project("vitest", {
    "vitest.config.js": 'import prewire from "prewire/vite"; export default { plugins: [prewire()] };',
    "car.test.js": `import { expect, test } from "vitest";
      import { createContext } from "./src/car.wiring.js";
      test("starts", async () => expect((await createContext()).beans.car.state).toBe("started"));`,
  });
  cpSync(join(root, "tsconfig.json"), join(root, "tsconfig.app.json"));
  writeFiles(root, { "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }' });
  const vitest = join(home, "node_modules/vitest/vitest.mjs");
  const report = execFileSync(
    process.execPath,
    [vitest, "run", "--reporter=json", "--outputFile=report.json"],
    { cwd: root },
  );
  assert.equal(JSON.parse(readFileSync(join(root, "report.json"))).numPassedTests, 1, String(report));
});

test("samples/browser runs in Chromium under its Content-Security-Policy", async () => {
  const [sample, root] = [join(ROOT, "samples/browser"), join(home, "browser")];
  cpSync(sample, root, { recursive: true, filter: (path) => !/[\\/](node_modules|dist)$/.test(path) });
  const vite = await load("vite");
  await vite.build({ root, logLevel: "silent" });
  for (const file of ["src/app.wiring.ts", "prewire.index.json"])
    assert.equal(readFileSync(join(root, file), "utf8"), readFileSync(join(sample, file), "utf8"));

  const server = await vite.preview({ root, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
  let browser;
  try {
    browser = await require("playwright-core").chromium.launch({
      executablePath:
        process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    });
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
    );
    const response = await page.goto(server.resolvedUrls.local[0]);
    assert.match(response.headers()["content-security-policy"], /default-src 'none'; script-src 'self';/);
    await page.getByText("€0.00").waitFor();
    await page.getByText("Add tea").click();
    await page.getByText("Add cake").click();
    assert.equal(await page.textContent("output"), "€5.50");
    assert.deepEqual(faults, []);
  } finally {
    await browser?.close();
    await server.close();
  }
});

test.run();
