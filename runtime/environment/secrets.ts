const SECRET_KEY =
  /pass|pwd|secret|token|credential|key(?![a-z])|keys|auth|private|salt|signature|cert|dsn|cookie/i;
// Any `user:password@`, since it is the malformed URL that gets into an error.
const SECRET_VALUE = /^[^:]*:.*@|(?:password|pwd|secret|token|key)=/is;

/** Whether a value must stay out of messages. */
export const looksSecret = (key: string, text: string): boolean =>
  SECRET_KEY.test(key) || SECRET_VALUE.test(text);
