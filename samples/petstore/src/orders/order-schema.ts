import { Component, Order } from "prewire";
import type { Migration } from "../platform/migration.js";

/** Comes after the catalog's schema, whose table it refers to. */
@Component
@Order(2)
export class OrderSchema implements Migration {
  readonly name = "orders";
  readonly sql = `
    create table orders (
      id serial primary key,
      customer text not null,
      cents integer not null,
      payment text not null,
      placed_at timestamptz not null
    );
    create table order_lines (
      order_id integer references orders,
      sku text references products,
      quantity integer not null,
      primary key (order_id, sku)
    );`;
}

@Component
@Order(3)
export class EmailSchema implements Migration {
  readonly name = "email";
  readonly sql = "alter table orders add column email text";
}
