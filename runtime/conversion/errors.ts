import type { TypeDescriptor } from "./descriptor.js";

/** A conversion did not succeed. The message leaves the value out, since it may be a secret. */
export class ConversionError extends Error {
  override name = "ConversionError";

  constructor(
    readonly sourceType: TypeDescriptor,
    readonly targetType: TypeDescriptor,
    readonly reason: string,
    options?: { readonly cause?: unknown },
  ) {
    super(`Cannot convert ${sourceType.name} to ${targetType.name}: ${reason}.`, options);
  }
}

/** A converter refused the value. */
export class ConversionFailedError extends ConversionError {
  override name = "ConversionFailedError";
}

/** No converter takes this pair of types. */
export class ConverterNotFoundError extends ConversionError {
  override name = "ConverterNotFoundError";
}
