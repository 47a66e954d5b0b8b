import type { Feature } from "../../feature.js";

export const events: Feature = { name: "events" };
