import { Component, Order, type Value } from "prewire";
import type { Line } from "./order.js";

/** To add a rule, write a component that implements this. The first objection is the one reported. */
export interface OrderRule {
  objectionTo(lines: readonly Line[]): string | undefined;
}

@Component
@Order(1)
export class SizeRule implements OrderRule {
  constructor(private readonly limit: Value<"${petstore.orders.limit}", number>) {}

  objectionTo(lines: readonly Line[]): string | undefined {
    const items = lines.reduce((sum, line) => sum + line.quantity, 0);
    return items < 1 || items > this.limit ? `an order holds 1 to ${this.limit} items` : undefined;
  }
}

@Component
@Order(2)
export class StockRule implements OrderRule {
  objectionTo(lines: readonly Line[]): string | undefined {
    const short = lines.find(({ product, quantity }) => quantity > product.stock);
    return short && `${short.product.name}: only ${short.product.stock} in stock`;
  }
}
