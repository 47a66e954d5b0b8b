import { Component, type Value } from "prewire";

@Component
export class MoneyFormat {
  private readonly numbers: Intl.NumberFormat;

  constructor(currency: Value<"${petstore.currency}">) {
    this.numbers = new Intl.NumberFormat("en-US", { style: "currency", currency });
  }

  format(cents: number): string {
    return this.numbers.format(cents / 100);
  }
}
