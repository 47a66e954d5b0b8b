export const SCHEDULING_CODES = {
  badSchedule: "PW7101",
  badValue: "PW7102",
  wrongParameters: "PW7103",
  notASingleton: "PW7104",
  severalClocks: "PW7105",
  severalSchedulers: "PW7106",
} as const;
