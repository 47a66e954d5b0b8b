import { Controller, type Provider } from "prewire";
import type { MessageSource } from "prewire/validation";
import type { Basket } from "../orders/basket.js";
import type { OrderService } from "../orders/order-service.js";
import { OrderRefused, type Customer } from "../orders/order.js";
import type { Reports } from "./reports.js";

/** Serves a few customers, then prints the books. */
@Controller
export class OpeningDay {
  constructor(
    private readonly baskets: Provider<Basket>,
    private readonly orders: OrderService,
    private readonly reports: Reports,
    private readonly messages: MessageSource,
  ) {}

  async run(): Promise<void> {
    await this.serve({ name: "Walk-in" }, { fish: 3 });
    await this.serve({ name: "Petting zoo", isBusiness: true }, { rabbit: 4, hay: 10 });
    await this.serve({ name: "Aviary", isBusiness: true }, { parrot: 2 });

    console.log(`\n${await this.reports.orderBook()}`);
    console.log(`\n${await this.reports.stock()}`);
  }

  private async serve(customer: Customer, wishes: Record<string, number>): Promise<void> {
    const basket = this.baskets.get();
    try {
      for (const [sku, quantity] of Object.entries(wishes)) await basket.add(sku, quantity);
      const { id } = await this.orders.place(customer, basket);
      console.log(`${customer.name}: order #${id} placed`);
    } catch (error) {
      if (!(error instanceof OrderRefused)) throw error;
      console.log(`${customer.name}: refused (${this.messages.getMessage(error, "en")})`);
    }
  }
}
