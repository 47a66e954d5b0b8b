export { Definitions } from "./definitions.js";
export { PostProcessors } from "./post-processors.js";
export { productOf } from "./products.js";
