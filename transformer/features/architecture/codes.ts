export const ARCHITECTURE_CODES = {
  badSetting: "PW5101",
  forbiddenDependency: "PW5102",
  folderCycle: "PW5103",
  unusedBean: "PW5104",
  fieldInjection: "PW5105",
} as const;
