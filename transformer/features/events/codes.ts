export const EVENT_CODES = {
  notAClass: "PW3301",
  wrongParameters: "PW3302",
  unreachableEvent: "PW3303",
  erasedArguments: "PW3304",
  strayOrder: "PW3305",
} as const;
