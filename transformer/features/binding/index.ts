import type { Feature } from "../../feature.js";

export const binding: Feature = { name: "binding" };
