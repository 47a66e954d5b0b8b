// Set PREWIRE_SCREENSHOTS to a folder to keep pictures of the page, and CHROMIUM if it is not on the PATH.
/* global document, window */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once as event } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { install, needsInstall } from "../../scripts/support/install.js";
import { ROOT } from "../../scripts/support/paths.js";
import { attempt, once } from "../package/shell.js";

const TOOLS = join(ROOT, "test/samples/tools");
const BUYER = { name: "Walk-in", email: "walk-in@example.com" };
const MARKUP = `"><img src=x onerror=alert(1)> {0} &amp; 'é`;

function launchChromium() {
  if (needsInstall(TOOLS)) install(TOOLS);
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  if (!executablePath) throw new Error("Install chromium, or name it in CHROMIUM.");
  const { chromium } = createRequire(join(TOOLS, "package.json"))("playwright-core");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

async function openShop({ sample, settings }) {
  const env = { ...process.env, ...settings, PETSTORE_WEB_PORT: "0" };
  // The command of `npm run web`, without the shell that npm would put between us and the signal.
  const [command, ...args] = JSON.parse(readFileSync(join(sample, "package.json"), "utf8")).scripts.web.split(
    " ",
  );
  const child = spawn(command, args, { cwd: sample, env });
  process.on("exit", () => child.kill());
  const shop = { child, log: "", ended: event(child, "close") };
  child.stderr.on("data", (text) => (shop.log += text));
  const [line] = await Promise.race([event(createInterface(child.stdout), "line"), shop.ended]);
  assert.match(String(line), /^The shop is open at http:\/\/127\.0\.0\.1:\d+\/$/, shop.log);
  return Object.assign(shop, { url: line.split(" ").at(-1) });
}

async function shoot(page, name) {
  const folder = process.env.PREWIRE_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

async function press(page, selector) {
  await Promise.all([page.waitForEvent("load"), page.click(selector)]);
}

async function add(page, sku, quantity) {
  await page.fill(`#${sku} [name=quantity]`, String(quantity));
  await press(page, `#${sku} button`);
}

async function order(page, { name, email }) {
  await page.fill("#name", name);
  await page.fill("#email", email);
  await page.check("#promisesCare");
  await press(page, "#order button");
}

/** The tests share one shop and run in order, so each finds the stock that the one before left. */
export function testWebMode(test, built) {
  const shop = once(() => openShop(built()));
  const browser = once(launchChromium);
  const faults = [];

  async function visit(options) {
    const [{ url }, chromium] = await Promise.all([shop(), browser()]);
    const page = await chromium.newPage({ viewport: { width: 1200, height: 760 }, ...options });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /status of 40[09]/.test(message.text()) || faults.push(message.text()));
    await page.goto(url);
    return page;
  }

  const get = async (path, init) => fetch((await shop()).url + path, init);
  const post = (body, headers) =>
    get("api/orders", {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });

  test("web: a visitor fills a basket, is shown errors in both languages, and orders", async () => {
    const page = await visit({ locale: "en-GB" });
    await shoot(page, "empty");
    await add(page, "fish", 2);
    await add(page, "rabbit", 1);
    await add(page, "fish", 1);
    await add(page, "hay", 2);
    await press(page, '[action="/basket/rabbit/remove"] button');
    assert.deepEqual(await page.locator("li > span:first-child").allInnerTexts(), [
      "3 × Goldfish",
      "2 × Meadow hay",
      "Delivery, less any discount",
      "Total",
    ]);
    assert.equal(await page.innerText("#total"), "$34.50");

    await page.fill("#email", MARKUP);
    await page.check("#isBusiness");
    await press(page, "#order button");
    assert.deepEqual(await page.locator(".error").allInnerTexts(), [
      "Please enter your name.",
      "This is not an email address.",
      "We only sell to good homes.",
    ]);
    assert.equal(await page.inputValue("#email"), MARKUP);
    assert.ok(await page.isChecked("#isBusiness"));
    await shoot(page, "errors-en");

    await press(page, "nav [lang=de]");
    await page.fill("#name", "x".repeat(61));
    await press(page, "#order button");
    assert.deepEqual(await page.locator(".error").allInnerTexts(), [
      "Bitte verwenden Sie höchstens 60 Zeichen.",
      "Bitte geben Sie Ihre E-Mail-Adresse an.",
      "Wir verkaufen nur in gute Hände.",
    ]);
    await shoot(page, "errors-de");

    await order(page, { ...BUYER, name: MARKUP });
    assert.equal(
      await page.textContent("[role=status]"),
      `Vielen Dank, ${MARKUP}! Bestellung 1 über 34,50\u00a0$ ist eingegangen.`,
    );
    assert.equal(await page.locator("img").count(), 4);
    assert.equal(await page.innerText("#fish p"), "37 auf Lager");
    await shoot(page, "placed");
    await page.reload();
    assert.equal(await page.locator("[role=status], li").count(), 0);
    const { customer, email, payment } = await (await get("api/orders/1")).json();
    assert.deepEqual([customer, email, payment], [MARKUP, BUYER.email, "$34.50 by card"]);
  });

  test("web: each browser has its basket and language, and only one gets the last parrot", async () => {
    const first = await visit({ locale: "en-US" });
    const second = await visit({ locale: "de-CH", viewport: { width: 390, height: 800 } });
    await add(second, "parrot", 1);
    await first.reload();
    assert.equal(await first.locator("li").count(), 0);
    await add(first, "parrot", 1);
    await order(first, BUYER);
    assert.equal(await first.innerText("#parrot p"), "Sold out");

    await order(second, BUYER);
    assert.equal(await second.innerText("[role=alert]"), "Graupapagei: ausverkauft");
    assert.equal(await second.innerText("li > span"), "1 × Graupapagei");
    assert.equal(await second.inputValue("#name"), BUYER.name);
    assert.ok(await second.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
    await shoot(second, "phone");
    assert.deepEqual(faults, []);
  });

  test("web: a form that is sent twice orders once", async () => {
    const send = (path, fields, headers) =>
      get(path, { method: "POST", body: new URLSearchParams(fields), headers, redirect: "manual" });
    const [cookie, ...flags] = (await send("basket", { sku: "hay" })).headers.get("set-cookie").split("; ");
    assert.deepEqual(flags.sort(), ["HttpOnly", "Path=/", "SameSite=Lax"]);
    const twice = await Promise.all(
      [1, 2].map(() => send("order", { ...BUYER, promisesCare: "on" }, { cookie })),
    );
    assert.deepEqual(
      twice.map(({ status }) => status),
      [303, 303],
    );
    const page = await get("", { headers: { cookie, "accept-language": "fr, de;q=0.8, en;q=0.5" } });
    assert.match(await page.text(), /Bestellung 3 über[^]*22 auf Lager/);
  });

  test("web: the API places orders without a session, and never oversells", async () => {
    const replies = await Promise.all(
      [1, 2, 3].map(() => post({ ...BUYER, items: [{ sku: "rabbit", quantity: 4 }] })),
    );
    const [placed, ...refused] = replies.sort((one, other) => one.status - other.status);
    assert.deepEqual(
      replies.map(({ status }) => status),
      [201, 409, 409],
    );
    assert.equal(placed.headers.get("set-cookie"), null);
    assert.deepEqual(await (await get(placed.headers.get("location").slice(1))).json(), await placed.json());
    assert.equal(refused[0].headers.get("content-type"), "application/problem+json");
    assert.equal((await refused[0].json()).detail, "Dwarf rabbit: only 2 in stock");
    const products = await (await get("api/products")).json();
    assert.deepEqual(products[0], { sku: "rabbit", name: "Dwarf rabbit", cents: 4500, stock: 2 });
  });

  test("web: the API says what is wrong with a request", async () => {
    const invalid = await post(
      { ...BUYER, name: " ", items: [{ sku: "hay", quantity: 0 }] },
      { "accept-language": "de" },
    );
    assert.deepEqual(
      (await invalid.json()).errors.map(({ field, message }) => `${field}: ${message}`).sort(),
      ["items[0].quantity: muss mindestens 1 sein", "name: Bitte geben Sie Ihren Namen an."],
    );
    const items = [{ sku: "hay" }];
    for (const [status, send] of [
      [400, () => post("{")],
      [400, () => post("null")],
      [400, () => post({ ...BUYER, items: [] })],
      [400, () => post({ ...BUYER, items: [null] })],
      [400, () => post({ ...BUYER, items: [{ sku: "hay", quantity: "1" }] })],
      [400, () => post({ ...BUYER, items, name: "a\0b" })],
      [400, () => post({ ...BUYER, items, email: "a\0b@example.com" })],
      [400, () => get("api/orders/first")],
      [404, () => get("api/orders/9007199254740991")],
      [405, () => get("api/products", { method: "DELETE" })],
      [409, () => post({ ...BUYER, items: [{ sku: "dragon" }] })],
      [413, () => post(" ".repeat(2 ** 20 + 1))],
      [415, () => post({ ...BUYER, items }, { "content-type": "text/plain" })],
    ]) {
      const reply = await send();
      assert.deepEqual([reply.status, (await reply.json()).status], [status, status], String(send));
    }
  });

  test("web: a port that is taken is reported", async () => {
    const { sample, settings } = built();
    const { port } = new URL((await shop()).url);
    const { status, stderr } = attempt(sample, `node dist/serve.js --petstore.web.port=${port}`, settings);
    assert.equal(status, 1);
    assert.match(stderr, /^The shop cannot open: .*EADDRINUSE.*\nChoose another address/m);
  });

  test("web: SIGTERM lets an order in flight finish, and ends the process though browsers are connected", async () => {
    const running = await shop();
    const headers = { "content-type": "application/json", expect: "100-continue" };
    const slow = request(`${running.url}api/orders`, { method: "POST", headers });
    await event(slow, "continue");
    running.child.kill("SIGTERM");
    for (let tries = 0; (await get("shop.css", { method: "HEAD" })).status !== 503; tries++)
      assert.ok(tries < 1000, "The shop still takes requests.");
    slow.end(JSON.stringify({ ...BUYER, items: [{ sku: "fish" }] }));
    const [reply] = await event(slow, "response");
    assert.equal(reply.resume().statusCode, 201);
    assert.deepEqual(await running.ended, [0, null]);
    const messages = running.log
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).msg);
    assert.deepEqual(
      messages.filter((text) => text !== "migration applied"),
      Array(5).fill("order placed"),
    );
  });

  test.after(async () => {
    await Promise.allSettled([shop().then(({ child }) => child.kill()), (await browser()).close()]);
  });
}
