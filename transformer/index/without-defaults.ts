import { parseTemplate, type Template } from "../../runtime/environment/placeholders.js";

const keysOnly = (template: Template): string =>
  template.map((part) => (typeof part === "string" ? part : `\${${keysOnly(part.key)}}`)).join("");

/** The fields with `${key}` in place of each `${key:default}`, since a default may be a secret. */
export const withoutDefaults = (fields: object): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]: [string, unknown]) => [
      name,
      typeof value === "string" ? keysOnly(parseTemplate(value)) : value,
    ]),
  );
