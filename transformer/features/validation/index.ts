import type { Feature } from "../../feature.js";

export const validation: Feature = { name: "validation" };
