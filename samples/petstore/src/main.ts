import { start } from "./start.js";

const context = await start();
const { openingDay } = context.beans;
try {
  await openingDay.run();
} finally {
  await context.close();
}
