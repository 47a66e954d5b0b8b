import type { Logger } from "pino";
import { Service, type Qualified } from "prewire";
import type { ProductRepository } from "../catalog/product.js";
import type { Cashier } from "../payments/cashier.js";
import type { Clock } from "../platform/time-config.js";
import { Transactional } from "../platform/transactions.js";
import type { PriceCalculator } from "../pricing/price-calculator.js";
import type { Basket } from "./basket.js";
import type { OrderRule } from "./order-rules.js";
import type { Customer, OrderRepository, PlacedOrder } from "./order.js";

@Service
export class OrderService {
  constructor(
    private readonly orders: OrderRepository,
    private readonly products: ProductRepository,
    private readonly rules: readonly OrderRule[],
    private readonly prices: PriceCalculator,
    private readonly cashier: Cashier,
    private readonly clock: Clock,
    private readonly audit: Qualified<Logger, "auditLog">,
  ) {}

  /** If the payment or a write fails, the stock goes back. */
  @Transactional
  async place(customer: Customer, basket: Basket): Promise<PlacedOrder> {
    // Others may have bought since the basket was filled, so the rules see the stock of this transaction.
    const lines = await Promise.all(
      basket.lines.map(async (line) => ({ ...line, product: (await this.products.find(line.product.sku))! })),
    );
    for (const rule of this.rules) {
      const objection = rule.objectionTo(lines);
      if (objection) throw objection;
    }
    for (const { product, quantity } of lines) await this.products.takeFromStock(product.sku, quantity);

    const cents = this.prices.totalOf(lines);
    const order = {
      customer: customer.name,
      email: customer.email ?? null,
      lines: lines.map(({ product, quantity }) => ({ sku: product.sku, quantity })),
      cents,
      payment: this.cashier.collect(customer, cents),
      placedAt: this.clock(),
    };
    const id = await this.orders.add(order);
    this.audit.info({ order: id, cents }, "order placed");
    return { id, ...order };
  }

  find(id: number): Promise<PlacedOrder | undefined> {
    return this.orders.find(id);
  }

  list(): Promise<PlacedOrder[]> {
    return this.orders.findAll();
  }
}
