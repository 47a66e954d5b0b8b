import { PGlite } from "@electric-sql/pglite";
import { Bean, Configuration, type Value } from "prewire";
import type { Migrator } from "./migrator.js";

@Configuration
export class DatabaseConfig {
  /** Dependants receive the open, migrated database, not the promise. */
  @Bean
  async database(location: Value<"${petstore.database}">, migrator: Migrator): Promise<PGlite> {
    const database = await PGlite.create(location);
    await migrator.migrate(database);
    return database;
  }
}
