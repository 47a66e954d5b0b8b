export const HIERARCHY_CODES = {
  wrongParent: "PW3401",
} as const;
