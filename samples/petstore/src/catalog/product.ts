export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly cents: number;
  readonly stock: number;
}

export interface ProductRepository {
  findAll(): Promise<Product[]>;
  find(sku: string): Promise<Product | undefined>;
  takeFromStock(sku: string, quantity: number): Promise<void>;
}
