import type { Product } from "../catalog/product.js";

export interface Customer {
  readonly name: string;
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
  readonly lines: readonly { readonly sku: string; readonly quantity: number }[];
  readonly cents: number;
  readonly payment: string;
  readonly placedAt: Date;
}

export interface OrderRepository {
  /** Returns the new order's id. */
  add(order: Omit<PlacedOrder, "id">): Promise<number>;
  findAll(): Promise<PlacedOrder[]>;
}

/** The message is for the customer. */
export class OrderRefused extends Error {}
