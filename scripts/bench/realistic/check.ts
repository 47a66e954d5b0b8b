import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { checkWiring } from "../check-wiring.js";
import { beansWith, GRAPH, limitOf, type Role } from "./design.js";

interface Shop {
  readonly journal: string[];
  start(profile: string): Promise<{ close(): Promise<void> }>;
  place(context: unknown, id: number): Promise<void>;
}

const notes = (role: Role, what: string): string[] => beansWith(role).map((bean) => `${bean.name} ${what}`);

/** Throws unless the bundle starts, handles an order and closes as designed, under both profiles. */
export async function checkBehaviour(bundle: string): Promise<void> {
  await checkWiring(bundle, GRAPH);
  const shop = (await import(pathToFileURL(bundle).href)) as Shop;
  // The frameworks order independent beans differently, so each step's notes are sorted.
  const expectNotes = (expected: string[]): void =>
    assert.deepEqual(shop.journal.splice(0).sort(), expected.sort());

  shop.journal.length = 0;
  for (const [profile, store] of Object.entries({ prod: "sql", dev: "memory" })) {
    const context = await shop.start(profile);
    expectNotes([
      ...notes("async", "connected"),
      ...notes("lifecycle", "opened"),
      ...notes("store", `uses ${store}`),
      ...beansWith("settings").map((bean) => `${bean.name} allows ${limitOf(bean) + 1}`),
    ]);
    await shop.place(context, 7);
    expectNotes(notes("listener", "heard 7"));
    await context.close();
    expectNotes(notes("lifecycle", "closed"));
  }
}
