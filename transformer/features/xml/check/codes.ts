export const BEAN_CODES = {
  unknownClass: "PW8101",
  cannotCreate: "PW8102",
  wrongArguments: "PW8103",
  unknownProperty: "PW8104",
  wrongValue: "PW8105",
  wrongReference: "PW8106",
  unknownMethod: "PW8107",
} as const;
