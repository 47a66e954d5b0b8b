import type { Feature } from "../../feature.js";
import type { DecoratorSpec } from "../../model/decorator-spec.js";
import { checkFormats } from "./check.js";
import { CUSTOM_FORMAT } from "./formats.js";
import { addService } from "./service.js";
import { refuseFormattedSettings } from "./settings.js";

const ON_FIELD: DecoratorSpec = {
  on: ["field", "setter", "parameter"],
  readsData: true,
  isFreeStanding: true,
};

export const formatting: Feature = {
  name: "formatting",
  decorators: {
    NumberFormat: {
      ...ON_FIELD,
      args: [
        {
          fields: { style: { is: ["number", "percent", "currency"] }, pattern: "string", currency: "string" },
        },
      ],
    },
    DateTimeFormat: {
      ...ON_FIELD,
      args: [
        {
          fields: {
            style: "string",
            iso: { is: ["date", "time", "date-time"] },
            pattern: "string",
            fallbackPatterns: { list: "string" },
            zone: "string",
          },
        },
      ],
    },
    [CUSTOM_FORMAT]: { ...ON_FIELD, args: ["name", "anything"] },
  },
  gather(classes, scanner) {
    checkFormats(classes, scanner);
    refuseFormattedSettings(classes, scanner);
  },
  refine: addService,
};
