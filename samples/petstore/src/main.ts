import { createContext } from "./petstore.wiring.js";
import { launchOptions } from "./platform/launch-options.js";

const context = await createContext(launchOptions);
const { openingDay } = context.beans;
try {
  await openingDay.run();
} finally {
  await context.close();
}
