import type { MessageSourceResolvable } from "prewire/validation";
import type { Product } from "../catalog/product.js";

export interface Customer {
  readonly name: string;
  readonly email?: string;
  /** Businesses are sent an invoice; everyone else pays by card. */
  readonly isBusiness?: boolean;
}

export interface Line {
  readonly product: Product;
  readonly quantity: number;
}

export interface PlacedOrder {
  readonly id: number;
  readonly customer: string;
  readonly email: string | null;
  readonly lines: readonly { readonly sku: string; readonly quantity: number }[];
  readonly cents: number;
  readonly payment: string;
  readonly placedAt: Date;
}

export interface OrderRepository {
  /** Returns the new order's id. */
  add(order: Omit<PlacedOrder, "id">): Promise<number>;
  find(id: number): Promise<PlacedOrder | undefined>;
  findAll(): Promise<PlacedOrder[]>;
}

/** For the customer: a `MessageSource` words it from i18n/messages. */
export class OrderRefused extends Error implements MessageSourceResolvable {
  readonly codes: readonly string[];

  constructor(
    code: string,
    readonly args: readonly unknown[],
  ) {
    super(code);
    this.codes = [`refused.${code}`];
  }
}
