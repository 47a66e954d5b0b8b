import { Component } from "prewire";
import type { Discount } from "./discounts";

const CENTS: Readonly<Record<string, number>> = { tea: 250, cake: 400 };

@Component
export class Basket {
  readonly #items: string[] = [];

  constructor(private readonly discounts: readonly Discount[]) {}

  add(item: string): void {
    this.#items.push(item);
  }

  cents(): number {
    const full = this.#items.reduce((sum, item) => sum + (CENTS[item] ?? 0), 0);
    return this.discounts.reduce((sum, discount) => sum - discount.centsOff(this.#items), full);
  }
}
