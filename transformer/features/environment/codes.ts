export const ENVIRONMENT_CODES = {
  noConversion: "PW4001",
  badPlaceholder: "PW4002",
} as const;
