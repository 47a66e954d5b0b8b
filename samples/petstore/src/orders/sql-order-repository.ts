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
      "insert into orders (customer, cents, payment, placed_at) values ($1, $2, $3, $4) returning id",
      [order.customer, order.cents, order.payment, order.placedAt],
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

  async findAll(): Promise<PlacedOrder[]> {
    const { rows } = await this.transactions.connection.query<OrderRow>(`
      select id, customer, cents, payment, placed_at,
        json_agg(json_build_object('sku', sku, 'quantity', quantity) order by sku) as lines
      from orders join order_lines on order_id = id
      group by id
      order by id`);
    return rows.map((row) => this.mapper.map(row));
  }
}
