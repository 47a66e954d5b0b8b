import type { Feature } from "../../feature.js";

export const executors: Feature = { name: "executors" };
