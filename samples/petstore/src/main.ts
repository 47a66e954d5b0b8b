import { createContext } from "./petstore.wiring.js";

const context = await createContext();
const { openingDay } = context.beans;
try {
  await openingDay.run();
} finally {
  await context.close();
}
