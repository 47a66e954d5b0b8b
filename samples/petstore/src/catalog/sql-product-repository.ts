import type { PGlite } from "@electric-sql/pglite";
import { Repository } from "prewire";
import type { Product, ProductRepository } from "./product.js";

@Repository
export class SqlProductRepository implements ProductRepository {
  constructor(private readonly database: PGlite) {}

  async findAll(): Promise<Product[]> {
    return (await this.database.query<Product>("select * from products order by name")).rows;
  }

  async find(sku: string): Promise<Product | undefined> {
    return (await this.database.query<Product>("select * from products where sku = $1", [sku])).rows[0];
  }

  async takeFromStock(sku: string, quantity: number): Promise<void> {
    await this.database.query("update products set stock = stock - $2 where sku = $1", [sku, quantity]);
  }
}
