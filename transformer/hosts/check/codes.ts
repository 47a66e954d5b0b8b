export const CHECK_CODES = {
  staleIndex: "PW9101",
  staleWiring: "PW9102",
  unknownProfile: "PW9103",
  unreadableProject: "PW9104",
} as const;
