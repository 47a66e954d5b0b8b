export const BINDING_CODES = {
  vagueTypeArgument: "PW6101",
  cannotConstruct: "PW6102",
} as const;
