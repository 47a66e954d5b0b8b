import { Component, Scope } from "prewire";
import type { ProductRepository } from "../catalog/product.js";
import { OrderRefused, type Line } from "./order.js";

/** A prototype: it holds one customer's choices, so each customer needs a new one. */
@Component
@Scope("prototype")
export class Basket {
  private readonly linesBySku = new Map<string, Line>();

  constructor(private readonly products: ProductRepository) {}

  get lines(): Line[] {
    return [...this.linesBySku.values()];
  }

  async add(sku: string, quantity: number): Promise<void> {
    if (!Number.isInteger(quantity) || quantity < 1) throw new OrderRefused("quantity", [quantity]);
    const product = await this.products.find(sku);
    if (!product) throw new OrderRefused("product", [sku]);
    this.linesBySku.set(sku, { product, quantity: quantity + (this.linesBySku.get(sku)?.quantity ?? 0) });
  }
}
