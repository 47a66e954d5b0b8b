import { createContext } from "./app.wiring";

await createContext();
