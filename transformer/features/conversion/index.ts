import type { Feature } from "../../feature.js";

export const conversion: Feature = { name: "conversion" };
