/** A text does not fit its format. The message leaves the text out, since it may be a secret. */
export class ParseError extends Error {
  override name = "ParseError";
}

/** A pattern, style, zone or currency is not valid. */
export class InvalidFormatError extends Error {
  override name = "InvalidFormatError";
}
