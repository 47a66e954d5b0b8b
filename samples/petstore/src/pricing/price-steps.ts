import { Component, Order, type Value } from "prewire";

/** Changes an order's total. Steps run in `@Order`, each on the result of the one before. */
export interface PriceStep {
  apply(cents: number): number;
}

@Component
@Order(20)
export class DeliveryFee implements PriceStep {
  constructor(private readonly fee: Value<"${petstore.delivery.cents}", number>) {}

  apply(cents: number): number {
    return cents + this.fee;
  }
}

/** Comes before the delivery fee, which is never discounted. */
@Component
@Order(10)
export class LargeOrderDiscount implements PriceStep {
  constructor(
    private readonly from: Value<"${petstore.discount.from}", number>,
    private readonly percent: Value<"${petstore.discount.percent}", number>,
  ) {}

  apply(cents: number): number {
    return cents < this.from ? cents : Math.round((cents * (100 - this.percent)) / 100);
  }
}
