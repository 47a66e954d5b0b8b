import { Component, Qualifier, type Value } from "prewire";
import type { MoneyFormat } from "../pricing/money-format.js";

/** The sample moves no money: a method only words the terms that go on the order. */
export interface PaymentMethod {
  termsFor(cents: number): string;
}

@Component
@Qualifier("card")
export class CardPayment implements PaymentMethod {
  constructor(private readonly money: MoneyFormat) {}

  termsFor(cents: number): string {
    return `${this.money.format(cents)} by card`;
  }
}

@Component
@Qualifier("invoice")
export class InvoicePayment implements PaymentMethod {
  constructor(
    private readonly money: MoneyFormat,
    private readonly days: Value<"${petstore.invoice.days}", number>,
  ) {}

  termsFor(cents: number): string {
    return `${this.money.format(cents)} by invoice within ${this.days} days`;
  }
}
