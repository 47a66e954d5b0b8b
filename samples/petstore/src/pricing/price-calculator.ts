import { Service } from "prewire";
import type { Line } from "../orders/order.js";
import type { PriceStep } from "./price-steps.js";

@Service
export class PriceCalculator {
  constructor(private readonly steps: readonly PriceStep[]) {}

  totalOf(lines: readonly Line[]): number {
    const listPrice = lines.reduce((sum, { product, quantity }) => sum + product.cents * quantity, 0);
    return this.steps.reduce((cents, step) => step.apply(cents), listPrice);
  }
}
