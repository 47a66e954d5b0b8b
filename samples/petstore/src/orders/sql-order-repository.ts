import { Repository } from "prewire";
import type { Mapper } from "prewire/mapping";
import { Transactional, type Transactions } from "../platform/transactions.js";
import type { OrderRow } from "./order-rows.js";
import type { OrderRepository, PlacedOrder } from "./order.js";

@Repository
export class SqlOrderRepository implements OrderRepository {
  constructor(
    private readonly transactions: Transactions,
    private readonly mapper: Mapper<OrderRow, PlacedOrder>,
  ) {}

  @Transactional
  async add(order: Omit<PlacedOrder, "id">): Promise<number> {
    const { rows } = await this.transactions.connection.query<{ id: number }>(
      "insert into orders (customer, email, cents, payment, placed_at) values ($1, $2, $3, $4, $5) returning id",
      [order.customer, order.email, order.cents, order.payment, order.placedAt],
    );
    const { id } = rows[0]!;
    for (const { sku, quantity } of order.lines) {
      await this.transactions.connection.query("insert into order_lines values ($1, $2, $3)", [
        id,
        sku,
        quantity,
      ]);
    }
    return id;
  }

  async find(id: number): Promise<PlacedOrder | undefined> {
    return (await this.select(id))[0];
  }

  findAll(): Promise<PlacedOrder[]> {
    return this.select(null);
  }

  private async select(id: number | null): Promise<PlacedOrder[]> {
    const { rows } = await this.transactions.connection.query<OrderRow>(
      `select id, customer, email, cents, payment, placed_at,
        json_agg(json_build_object('sku', sku, 'quantity', quantity) order by sku) as lines
      from orders join order_lines on order_id = id
      where $1::bigint is null or id = $1
      group by id
      order by id`,
      [id],
    );
    return rows.map((row) => this.mapper.map(row));
  }
}
