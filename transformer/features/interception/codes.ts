export const INTERCEPTION_CODES = {
  noInterceptor: "PW3501",
  notAnInterceptor: "PW3502",
  asyncOnSync: "PW3503",
  idleBinding: "PW3504",
  wrongAttribute: "PW3505",
  interceptsItself: "PW3506",
} as const;
