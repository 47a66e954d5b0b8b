export interface Prices {
  of(sku: string): number;
}

export class FlatPrices implements Prices {
  constructor(private readonly cents: number) {}
  of(): number {
    return this.cents;
  }
}

export class Ledger {
  readonly lines: string[] = [];
  close(): void {
    this.lines.push("closed");
  }
}

export class Basket {
  constructor(
    private readonly prices: Prices,
    private readonly ledger: Ledger,
  ) {}

  buy(sku: string, count: number): void {
    this.ledger.lines.push(`${count} ${sku}: ${count * this.prices.of(sku)}`);
  }
}
