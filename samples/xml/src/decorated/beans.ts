import { Component, PreDestroy, Scope, type Value } from "prewire";

export interface Prices {
  of(sku: string): number;
}

@Component("prices")
export class FlatPrices implements Prices {
  constructor(private readonly cents: Value<"${shop.cents:499}", number>) {}
  of(): number {
    return this.cents;
  }
}

@Component
export class Ledger {
  readonly lines: string[] = [];
  @PreDestroy
  close(): void {
    this.lines.push("closed");
  }
}

@Component
@Scope("prototype")
export class Basket {
  constructor(
    private readonly prices: Prices,
    private readonly ledger: Ledger,
  ) {}

  buy(sku: string, count: number): void {
    this.ledger.lines.push(`${count} ${sku}: ${count * this.prices.of(sku)}`);
  }
}
