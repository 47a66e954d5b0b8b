import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT } from "../../scripts/support/paths.js";
import { copyOfCheckout } from "../package/checkout.js";
import { attempt, once, shell } from "../package/shell.js";
import { folderWith } from "../scripts/folder.js";
import { testWebMode } from "./petstore-web.js";

const SAMPLE = "samples/petstore";
const GENERATED = [`${SAMPLE}/src/petstore.wiring.ts`, `${SAMPLE}/prewire.index.json`];

const BOOKS = `Walk-in: order #1 placed
Petting zoo: order #2 placed
Aviary: refused (Grey parrot: only 1 in stock)

Orders
  #1 Walk-in: 3 fish; $18.50 by card
  #2 Petting zoo: 10 hay, 4 rabbit; $239.00 by invoice within 30 days
  Total: $257.50

Stock
  Dwarf rabbit: 2
  Goldfish: 37
  Grey parrot: 1
  Meadow hay: 15
`;

// The build runs in a copy, so that it cannot bring stale committed files up to date and hide them.
const started = once(() => {
  const clone = copyOfCheckout();
  for (const file of GENERATED) rmSync(join(clone, file));
  return { clone, ...attempt(clone, "npm start --silent") };
});

// Making a database takes seconds and copying one does not.
const unusedDatabase = once(() => {
  const PETSTORE_DATABASE = folderWith();
  const script = `import { start } from "./dist/start.js"; await (await start()).close();`;
  shell(join(started().clone, SAMPLE), `node --input-type=module -e '${script}'`, { PETSTORE_DATABASE });
  return PETSTORE_DATABASE;
});

function onDisk() {
  const PETSTORE_DATABASE = folderWith();
  cpSync(unusedDatabase(), PETSTORE_DATABASE, { recursive: true });
  return { PETSTORE_DATABASE };
}

const runAgain = (settings) => shell(started().clone, `node ${SAMPLE}/dist/main.js`, settings);

test("npm start alone, in a fresh clone, places and lists orders", () => {
  const { status, stdout, stderr } = started();
  assert.is(status, 0, stderr);
  assert.fixture(stdout, BOOKS);
});

test("logs migrations in order, and orders to the audit channel", () => {
  const lines = started().stderr.split("\n");
  const entries = lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
  assert.equal(
    entries.map(({ level, time, ...entry }) => entry),
    [
      { migration: "catalog", msg: "migration applied" },
      { migration: "orders", msg: "migration applied" },
      { migration: "email", msg: "migration applied" },
      { channel: "audit", order: 1, cents: 1850, msg: "order placed" },
      { channel: "audit", order: 2, cents: 23900, msg: "order placed" },
    ],
  );
});

for (const file of GENERATED) {
  test(`${file} is what the build writes; npm start renews it`, () => {
    assert.fixture(readFileSync(join(ROOT, file), "utf8"), readFileSync(join(started().clone, file), "utf8"));
  });
}

test("takes its settings from the environment, and keeps orders on disk", () => {
  const { PETSTORE_DATABASE } = onDisk();
  runAgain({ PETSTORE_DATABASE });
  const books = runAgain({ PETSTORE_DATABASE, PETSTORE_CURRENCY: "EUR", PETSTORE_DELIVERY_CENTS: "0" });
  assert.match(books, "#1 Walk-in: 3 fish; $18.50 by card");
  assert.match(books, "#3 Walk-in: 3 fish; €13.50 by card");
  assert.match(books, "Petting zoo: refused (Dwarf rabbit: only 2 in stock)");
});

test("the dev and prod profiles have settings of their own", () => {
  assert.match(
    runAgain({ ...onDisk(), PREWIRE_PROFILES_ACTIVE: "dev" }),
    "#1 Walk-in: 3 fish; $13.50 by card",
  );
  const prod = attempt(started().clone, `node ${SAMPLE}/dist/main.js --prewire.profiles.active=prod`);
  assert.is(prod.status, 1);
  assert.match(prod.stderr, "petstore-prod.yaml:3 refers to data.dir, which is not set");
});

const DECLINED_CARD = `
import { createContext } from "./petstore.wiring.js";

const termsFor = () => { throw new Error("declined"); };
const context = await createContext({ overrides: { cardPayment: { termsFor } } });
const { orderService, sqlProductRepository: products } = context.beans;
const fish = await products.find("fish");
const order = (customer, quantity) => orderService.place(customer, { lines: [{ product: fish, quantity }] });
const outcomes = await Promise.allSettled([order({ name: "Card" }, 3), order({ name: "Zoo", isBusiness: true }, 5)]);
console.log(JSON.stringify({
  errors: outcomes.map(({ reason }) => reason?.message ?? null),
  stock: (await products.find("fish")).stock,
  customers: (await orderService.list()).map(({ customer }) => customer),
}));
await context.close();
`;

test("a failed payment rolls its order back, and spares one placed at the same time", () => {
  const { clone } = started();
  writeFileSync(join(clone, SAMPLE, "dist/declined.js"), DECLINED_CARD);
  const outcome = JSON.parse(shell(join(clone, SAMPLE), "node dist/declined.js", onDisk()));
  assert.equal(outcome, { errors: ["declined", null], stock: 35, customers: ["Zoo"] });
});

// Here, so that both modes share one installation and build.
testWebMode(test, () => ({ sample: join(started().clone, SAMPLE), settings: onDisk() }));

test.run();
