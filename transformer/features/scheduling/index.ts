import type { Feature } from "../../feature.js";
import { prepareClock, severalClocks, supplyClock, wireClock } from "./clock.js";

export const scheduling: Feature = {
  name: "scheduling",
  supply: supplyClock,
  prepare: prepareClock,
  rules: [severalClocks],
  wire: wireClock,
};
