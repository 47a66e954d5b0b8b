import type { Feature } from "../../feature.js";

export const formatting: Feature = { name: "formatting" };
