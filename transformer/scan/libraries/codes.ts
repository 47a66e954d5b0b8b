export const LIBRARY_CODES = {
  missingPackage: "PW5001",
  missingIndex: "PW5002",
  unreadableIndex: "PW5003",
  newerIndex: "PW5004",
  staleIndex: "PW5005",
  unexportedBean: "PW5006",
} as const;
