import { Component, Order, type Value } from "prewire";
import { nameOf } from "../catalog/product.js";
import { OrderRefused, type Line } from "./order.js";

/** To add a rule, write a component that implements this. The first objection is the one reported. */
export interface OrderRule {
  objectionTo(lines: readonly Line[]): OrderRefused | undefined;
}

@Component
@Order(1)
export class SizeRule implements OrderRule {
  constructor(private readonly limit: Value<"${petstore.orders.limit}", number>) {}

  objectionTo(lines: readonly Line[]): OrderRefused | undefined {
    const items = lines.reduce((sum, line) => sum + line.quantity, 0);
    return items < 1 || items > this.limit ? new OrderRefused("size", [this.limit]) : undefined;
  }
}

@Component
@Order(2)
export class StockRule implements OrderRule {
  objectionTo(lines: readonly Line[]): OrderRefused | undefined {
    const short = lines.find(({ product, quantity }) => quantity > product.stock);
    return short && new OrderRefused("stock", [nameOf(short.product), short.product.stock]);
  }
}
