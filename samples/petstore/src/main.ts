import { createContext } from "./petstore.wiring.js";

const context = await createContext();
const { database, openingDay } = context.beans;
try {
  await openingDay.run();
} finally {
  await context.close();
  await database.close();
}
