export const PROCESSOR_CODES = {
  madeTooEarly: "PW3101",
  notSingleton: "PW3102",
  vagueProduct: "PW3103",
  unreadableOrder: "PW3104",
} as const;
