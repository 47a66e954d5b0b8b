import type { Feature } from "../../feature.js";
import { ON_POINT } from "../../model/decorator-spec.js";
import { supplyValue } from "./values.js";

export const environment: Feature = {
  name: "environment",
  decorators: { Value: { on: ON_POINT, args: ["string"], needsArgument: true, injects: true } },
  supply: supplyValue,
};
