import { Repository } from "prewire";
import type { Transactions } from "../platform/transactions.js";
import type { Product, ProductRepository } from "./product.js";

@Repository
export class SqlProductRepository implements ProductRepository {
  constructor(private readonly transactions: Transactions) {}

  async findAll(): Promise<Product[]> {
    return (await this.transactions.connection.query<Product>("select * from products order by name")).rows;
  }

  async find(sku: string): Promise<Product | undefined> {
    return (await this.transactions.connection.query<Product>("select * from products where sku = $1", [sku]))
      .rows[0];
  }

  async takeFromStock(sku: string, quantity: number): Promise<void> {
    await this.transactions.connection.query("update products set stock = stock - $2 where sku = $1", [
      sku,
      quantity,
    ]);
  }
}
