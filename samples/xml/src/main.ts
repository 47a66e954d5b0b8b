import { createContext as fromDecorators } from "./decorated/shop.wiring.js";
import { createContext as fromXml } from "./xml/shop.wiring.js";

for (const createContext of [fromXml, fromDecorators]) {
  const context = await createContext();
  const { basket, ledger } = context.beans;
  basket.buy("tea", 2);
  await context.close();
  console.log(ledger.lines.join(", "));
}
