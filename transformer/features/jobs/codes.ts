export const JOB_CODES = {
  notAJob: "PW7201",
  wrongParameters: "PW7202",
  badOption: "PW7203",
  duplicateJob: "PW7204",
  unknownCalendar: "PW7205",
  wrongData: "PW7206",
  shortLivedBean: "PW7207",
  clusteredDelay: "PW7208",
} as const;
