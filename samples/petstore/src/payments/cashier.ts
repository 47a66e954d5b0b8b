import { Service, type Qualified } from "prewire";
import type { Customer } from "../orders/order.js";
import type { PaymentMethod } from "./payment-methods.js";

@Service
export class Cashier {
  constructor(
    private readonly retail: Qualified<PaymentMethod, "card">,
    private readonly business: Qualified<PaymentMethod, "invoice">,
  ) {}

  /** Returns the terms of the payment. */
  collect(customer: Customer, cents: number): string {
    return (customer.isBusiness ? this.business : this.retail).termsFor(cents);
  }
}
