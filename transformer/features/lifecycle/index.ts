import type { Feature } from "../../feature.js";

export const lifecycle: Feature = { name: "lifecycle" };
