import type { ConversionService } from "./contracts.js";
import type { TypeDescriptor } from "./descriptor.js";
import { ConversionError } from "./errors.js";
import type { Convert } from "./scalars.js";

/** A conversion that the service chooses at run time. It fails like the others, with the cause alone. */
export const through =
  (service: () => ConversionService, source: TypeDescriptor, target: TypeDescriptor): Convert =>
  (value) => {
    try {
      return service().convert(value, source, target);
    } catch (cause) {
      throw cause instanceof ConversionError ? new Error(cause.reason, { cause }) : cause;
    }
  };
