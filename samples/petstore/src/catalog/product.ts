import type { MessageSourceResolvable } from "prewire/validation";

export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly cents: number;
  readonly stock: number;
}

/** The product's name, which a bundle may translate. */
export function nameOf({ sku, name }: Product): MessageSourceResolvable {
  return { codes: [`product.${sku}`], defaultMessage: name };
}

export interface ProductRepository {
  findAll(): Promise<Product[]>;
  find(sku: string): Promise<Product | undefined>;
  takeFromStock(sku: string, quantity: number): Promise<void>;
}
