import { registerShutdownHook } from "prewire";
import { fetchHandler } from "prewire/web";
import { start } from "./start.js";

const context = await start();
registerShutdownHook(context);
try {
  console.log(`The shop is open at ${await context.beans.webServer.listen(fetchHandler(context))}`);
} catch (error) {
  const advice = "Choose another address with --petstore.web.host or --petstore.web.port.";
  console.error(`The shop cannot open: ${(error as Error).message}\n${advice}`);
  process.exitCode = 1;
  await context.close();
}
