import { Component, Scope } from "prewire";
import type { PlacedOrder } from "../orders/order.js";

export type Language = "en" | "de";

/** What the shop remembers of one browser. */
@Component
@Scope("session")
export class Visitor {
  /** The basket, by SKU. Prices and stock are looked up afresh for each page. */
  quantities = new Map<string, number>();
  /** Set by the switch, and then beats `Accept-Language`. */
  chosenLanguage: Language | undefined;
  /** The order that the next page confirms. It may still be under way, and gives nothing if it fails. */
  ordering: Promise<PlacedOrder | undefined> | undefined;

  add(sku: string, quantity: number): void {
    this.quantities.set(sku, (this.quantities.get(sku) ?? 0) + quantity);
  }

  languageFor(locale: string): Language {
    return this.chosenLanguage ?? (locale === "de" ? "de" : "en");
  }
}
