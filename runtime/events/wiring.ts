export { EventMulticaster } from "./multicaster.js";
