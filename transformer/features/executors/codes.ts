export const EXECUTOR_CODES = {
  cannotBeAsync: "PW7001",
  idleAsync: "PW7002",
} as const;
