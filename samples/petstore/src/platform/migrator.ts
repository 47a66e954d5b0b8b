import type { PGlite } from "@electric-sql/pglite";
import type { Logger } from "pino";
import { Component } from "prewire";
import type { Migration } from "./migration.js";

@Component
export class Migrator {
  constructor(
    private readonly migrations: readonly Migration[],
    private readonly logger: Logger,
  ) {}

  async migrate(database: PGlite): Promise<void> {
    await database.exec("create table if not exists migrations (name text primary key)");
    const { rows: applied } = await database.query<{ name: string }>("select name from migrations");

    for (const { name, sql } of this.migrations) {
      if (applied.some((row) => row.name === name)) continue;
      await database.transaction(async (transaction) => {
        await transaction.exec(sql);
        await transaction.query("insert into migrations values ($1)", [name]);
      });
      this.logger.info({ migration: name }, "migration applied");
    }
  }
}
