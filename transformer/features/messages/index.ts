import type { Feature } from "../../feature.js";

export const messages: Feature = { name: "messages" };
