import { Bean, Configuration } from "prewire";
import { MapperBuilder, type Mapper } from "prewire/mapping";
import type { PlacedOrder } from "./order.js";

/** An order as the database returns it. */
export interface OrderRow {
  id: number;
  customer: string;
  email: string | null;
  cents: number;
  payment: string;
  placed_at: Date;
  lines: { sku: string; quantity: number }[];
}

@Configuration
export class OrderRows {
  @Bean orderMapper(): Mapper<OrderRow, PlacedOrder> {
    return new MapperBuilder<OrderRow, PlacedOrder>().addMapping("placed_at", "placedAt").getMapper();
  }
}
