import type { Feature } from "../../feature.js";

export const processors: Feature = { name: "processors" };
