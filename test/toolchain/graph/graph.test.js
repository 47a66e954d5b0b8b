// Set PREWIRE_SCREENSHOTS to a folder to keep pictures of the page, and CHROMIUM if it is not on the PATH.
/* global document, mermaid */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { install, needsInstall } from "../../../scripts/support/install.js";
import { ROOT } from "../../../scripts/support/paths.js";
import {
  graphCommand,
  HOSTILE_NAMES,
  hostileProject,
  largeProject,
  PETSTORE,
  projectWith,
} from "../../graph/indexes.js";
import { shell } from "../../package/shell.js";
import { folderWith } from "../../scripts/folder.js";

const TOOLS = join(ROOT, "test/toolchain/graph/tools");
if (needsInstall(TOOLS)) install(TOOLS);
const require = createRequire(join(TOOLS, "package.json"));

const home = folderWith();
const packed = join(home, "prewire");
mkdirSync(packed);
const [{ filename }] = JSON.parse(
  shell(ROOT, `npm pack --json --ignore-scripts --pack-destination "${home}"`),
);
execFileSync("tar", ["-xzf", join(home, filename), "-C", packed, "--strip-components=1"]);
symlinkSync(join(ROOT, "node_modules"), join(packed, "node_modules"));
const graph = graphCommand(join(packed, "dist/transformer/hosts/bin.js"));

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
if (!executablePath) throw new Error("Install chromium, or name it in CHROMIUM.");
const browser = await require("playwright-core").chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic"],
});
const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, offline: true });
const faults = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
test.after(() => browser.close());

async function open(project, ...args) {
  const file = join(folderWith(), "graph.html");
  assert.is(graph(project, "--out", file, ...args).stderr, "");
  await page.goto(pathToFileURL(file).href);
  assert.equal(faults, []);
  return file;
}

const labels = (kind) => page.$$eval(`.node.${kind}`, (nodes) => nodes.map((node) => node.ariaLabel).sort());
const rows = (id) => page.$$eval(`#${id} button`, (buttons) => buttons.map((it) => it.firstChild.data));
const view = () => page.getAttribute("#scene", "transform");
const FOLDERS = HOSTILE_NAMES.map((name) => posix.dirname(`${name}/part.ts`));

async function shoot(name) {
  const folder = process.env.PREWIRE_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
}

test("the petstore opens whole, and can be searched, filtered, folded and moved", async () => {
  assert.match(readFileSync(await open(PETSTORE), "utf8"), "Copyright (c) 2012-2014 Chris Pettitt");
  const { beans, edges } = JSON.parse(graph(PETSTORE, "--format", "json").stdout);
  assert.equal(await labels("bean"), beans.map(({ name }) => name).sort());
  assert.is(await page.locator(".edge").count(), edges.length);
  await shoot("petstore");

  await page.click("#theme");
  await page.click('.node[aria-label="cashier"]');
  assert.equal(await rows("dependencies"), ["invoicePayment", "cardPayment"]);
  assert.equal(
    await rows("dependants"),
    edges.filter(({ to }) => to === "cashier").map(({ from }) => from),
  );
  await shoot("petstore-dark");

  const fitted = await view();
  await page.mouse.move(300, 20);
  await page.mouse.down();
  await page.mouse.move(400, 60);
  await page.mouse.up();
  const panned = await view();
  await page.click("#zoom-in");
  assert.is(new Set([fitted, panned, await view()]).size, 3);
  assert.ok(await page.isVisible("#details"), "a drag keeps the selection");

  await page.click('#folders [title="payments"]');
  assert.equal(await labels("folder"), ["payments"]);
  await page.click(".node.folder");
  assert.equal(await labels("folder"), []);
  await page.selectOption("#stereotype", "Repository");
  assert.equal(await labels("bean"), ["sqlOrderRepository", "sqlProductRepository"]);
  await page.fill("#search", "CATALOG");
  assert.equal(await labels("bean"), ["sqlProductRepository"]);
  await page.selectOption("#scope", "prototype");
  assert.ok(await page.isVisible("#empty"));
  assert.equal(faults, []);
});

test("ticked profiles hide the beans that they rule out", async () => {
  const beans = [
    { name: "always" },
    { name: "trial", condition: "eu & !prod" },
    { name: "live", condition: "prod" },
  ];
  await open(
    projectWith(beans, [
      ["always", "always"],
      ["always", "trial"],
    ]),
    "always",
    "--depth",
    "all",
  );
  assert.equal(await rows("dependencies"), ["always", "trial"]);
  await open(projectWith(beans));
  await page.check('[value="eu"]');
  assert.equal(await labels("bean"), ["always", "trial"]);
  await page.check('[value="prod"]');
  assert.equal(await labels("bean"), ["always", "live"]);
});

for (const folders of [20, 1]) {
  test(`1,000 beans in ${folders} folders open folded, and any is one search away`, async () => {
    await open(largeProject(1000, folders));
    assert.equal(
      [(await labels("bean")).length, (await labels("folder")).length],
      [0, folders === 1 ? 28 : 20],
    );
    await shoot(`large-${folders}`);
    await page.click(".node.folder >> nth=3");
    await shoot(`large-${folders}-opened`);
    await page.fill("#search", "part400");
    await page.press("#search", "Enter");
    assert.equal(await labels("bean"), [
      "part0",
      "part200",
      "part399",
      "part400",
      "part401",
      "part800",
      "part801",
    ]);
    await page.click("#dependencies button >> nth=0");
    assert.is((await rows("dependants")).length, 999);
    assert.equal(await labels("bean"), ["part0"]);
    await shoot(`large-${folders}-hub`);
    assert.equal(faults, []);
  });
}

test("names stay text in the page", async () => {
  await open(hostileProject(), HOSTILE_NAMES[1], "--depth", "all");
  assert.equal(await labels("bean"), HOSTILE_NAMES.toSorted());
  assert.equal(await rows("dependencies"), [HOSTILE_NAMES[0]]);
  assert.is(await page.locator("img").count(), 0);
});

test("names stay text in Graphviz", async () => {
  const viz = await require("@viz-js/viz").instance();
  await page.goto("about:blank");
  await page.setContent(
    viz.renderString(graph(hostileProject(), "--format", "dot").stdout, { format: "svg" }),
  );
  const drawn = await page.locator("text").allTextContents();
  assert.equal(drawn.sort(), [...HOSTILE_NAMES, ...FOLDERS].sort());
  assert.is(await page.locator(".edge").count(), HOSTILE_NAMES.length - 1);
});

test("names stay text in Mermaid", async () => {
  await page.goto("about:blank");
  await page.addScriptTag({ path: join(TOOLS, "node_modules/mermaid/dist/mermaid.min.js") });
  const render = (project) =>
    page.evaluate(async (text) => {
      document.body.innerHTML = "";
      document.body.innerHTML = (await mermaid.render("picture", text)).svg;
      return [...document.querySelectorAll(".nodeLabel")].map((label) => label.textContent);
    }, graph(project).stdout);
  assert.equal(
    (await render(hostileProject())).sort(),
    HOSTILE_NAMES.map((name, at) => name + FOLDERS[at]).sort(),
  );
  assert.ok((await render(PETSTORE)).includes("cashiersrc/payments"));
  await shoot("mermaid");
});

test.run();
