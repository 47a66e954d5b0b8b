/** No bundle has the code, and no default was given. */
export class NoSuchMessageError extends Error {
  override name = "NoSuchMessageError";

  constructor(
    readonly codes: readonly string[],
    readonly locale: string,
  ) {
    super(
      `There is no message for ${JSON.stringify(codes.at(-1)?.slice(0, 120) ?? "")} in the locale ${locale}. Add it to a bundle, or give a default.`,
    );
  }
}

/** A message is malformed, or an argument does not suit its format. */
export class MessageFormatError extends Error {
  override name = "MessageFormatError";
}
