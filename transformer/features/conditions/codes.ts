export const CONDITION_CODES = {
  badCondition: "PW4101",
  noChoiceWorks: "PW4102",
} as const;
