import type { Feature } from "../../feature.js";

export const scopes: Feature = { name: "scopes" };
