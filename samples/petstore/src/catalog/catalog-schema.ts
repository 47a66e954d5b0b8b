import { Component, Order } from "prewire";
import type { Migration } from "../platform/migration.js";

@Component
@Order(1)
export class CatalogSchema implements Migration {
  readonly name = "catalog";
  readonly sql = `
    create table products (
      sku text primary key,
      name text not null,
      cents integer not null,
      stock integer not null check (stock >= 0)
    );
    insert into products values
      ('fish', 'Goldfish', 450, 40),
      ('parrot', 'Grey parrot', 89000, 1),
      ('rabbit', 'Dwarf rabbit', 4500, 6),
      ('hay', 'Meadow hay', 800, 25);`;
}
