import type { Feature } from "../../feature.js";

export const interception: Feature = { name: "interception" };
