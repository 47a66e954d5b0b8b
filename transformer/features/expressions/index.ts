import type { Feature } from "../../feature.js";

export const expressions: Feature = { name: "expressions" };
