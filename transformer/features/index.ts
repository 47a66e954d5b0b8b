import type { Feature } from "../feature.js";
import { environment } from "./environment/index.js";

/** Each hook is called in this order. */
export const FEATURES: readonly Feature[] = [environment];
