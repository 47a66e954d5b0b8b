import { Component } from "prewire";
import type { ProductRepository } from "../catalog/product.js";
import type { OrderService } from "../orders/order-service.js";
import type { MoneyFormat } from "../pricing/money-format.js";

@Component
export class Reports {
  constructor(
    private readonly orders: OrderService,
    private readonly products: ProductRepository,
    private readonly money: MoneyFormat,
  ) {}

  async orderBook(): Promise<string> {
    const orders = await this.orders.list();
    const rows = orders.map(({ id, customer, lines, payment }) => {
      const items = lines.map(({ sku, quantity }) => `${quantity} ${sku}`).join(", ");
      return `  #${id} ${customer}: ${items}; ${payment}`;
    });
    const takings = orders.reduce((sum, order) => sum + order.cents, 0);
    return ["Orders", ...rows, `  Total: ${this.money.format(takings)}`].join("\n");
  }

  async stock(): Promise<string> {
    const products = await this.products.findAll();
    return ["Stock", ...products.map(({ name, stock }) => `  ${name}: ${stock}`)].join("\n");
  }
}
