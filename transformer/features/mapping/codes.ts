export const MAPPING_CODES = {
  unfilledField: "PW6401",
  noConversion: "PW6402",
  unreadableChain: "PW6403",
  wrongRule: "PW6404",
  unbuildableTarget: "PW6405",
  ambiguousMapping: "PW6406",
  missingValue: "PW6407",
  idleRule: "PW6408",
} as const;
