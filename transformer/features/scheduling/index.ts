import type { Feature } from "../../feature.js";

export const scheduling: Feature = { name: "scheduling" };
