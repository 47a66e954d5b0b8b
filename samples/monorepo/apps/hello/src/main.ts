import { createContext } from "./hello.wiring.js";

const context = await createContext();
console.log(context.beans.hello.greeting.to("world"));
await context.close();
