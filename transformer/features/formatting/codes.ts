export const FORMATTING_CODES = {
  invalidFormat: "PW6201",
  wrongFieldType: "PW6202",
  severalFormats: "PW6203",
  missingFactory: "PW6204",
  onSetting: "PW6205",
} as const;
