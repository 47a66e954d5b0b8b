import type { Feature } from "../../feature.js";

export const xml: Feature = {
  name: "xml",
  decorators: {
    ImportResource: { on: ["class"], rest: { either: ["name", { list: "name" }] }, needsArgument: true },
  },
};
