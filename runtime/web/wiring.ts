export { Dispatcher, type WebSettings } from "./dispatcher.js";
