import type { Feature } from "../../feature.js";

export const jobs: Feature = { name: "jobs" };
