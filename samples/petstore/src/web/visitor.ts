import { Component, Scope } from "prewire";
import type { PlacedOrder } from "../orders/order.js";

export type Language = "en" | "de";

/** What the shop remembers of one browser. Singletons hold a proxy, which finds the current session's. */
@Component
@Scope("session", { proxy: true })
export class Visitor {
  /** The basket, by SKU. Prices and stock are looked up afresh for each page. */
  quantities = new Map<string, number>();
  /** Set by the switch, and then beats `Accept-Language`. */
  chosenLanguage: Language | undefined;
  /** An order that the next page confirms. */
  justPlaced: PlacedOrder | undefined;

  add(sku: string, quantity: number): void {
    this.quantities.set(sku, (this.quantities.get(sku) ?? 0) + quantity);
  }

  languageFor(locale: string): Language {
    return this.chosenLanguage ?? (/^de\b/i.test(locale) ? "de" : "en");
  }
}
