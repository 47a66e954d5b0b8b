export const READ_CODES = {
  missingFile: "PW8001",
  malformed: "PW8002",
  refusedEntity: "PW8003",
  pastLimit: "PW8004",
  importLoop: "PW8005",
  unsupported: "PW8006",
  wrongForm: "PW8007",
  wrongParent: "PW8008",
  wrongSetting: "PW8009",
} as const;

export const MAX_BYTES = 16 * 1024 * 1024;

/** Of elements, imports, parents and entities. */
export const MAX_DEPTH = 100;
