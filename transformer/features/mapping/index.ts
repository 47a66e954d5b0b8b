import type { Feature } from "../../feature.js";

export const mapping: Feature = { name: "mapping" };
