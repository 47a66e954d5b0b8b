import { createContext } from "./billing.wiring.js";

const context = await createContext({ onError: (error) => console.error(error.message) });
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void context.close());

for (const invoice of process.argv.slice(2).map(Number))
  await context.beans.jobScheduler.triggerJob("sendInvoice", { invoice });
