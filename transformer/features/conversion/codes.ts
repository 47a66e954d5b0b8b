export const CONVERSION_CODES = {
  ambiguousConverter: "PW4201",
  vagueTypeArgument: "PW4202",
} as const;
