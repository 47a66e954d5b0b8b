import { quotePath } from "./paths.js";

/** Why a property could not be read or written. */
export type PropertyFault =
  | "invalidPath"
  | "unknownProperty"
  | "notReadable"
  | "notWritable"
  | "nullInPath"
  | "indexOutOfBounds"
  | "tooDeep"
  | "typeMismatch"
  | "methodInvocation"
  | "vetoed";

/** A property could not be read or written. The message leaves the value out, since it may be a secret. */
export class PropertyAccessError extends Error {
  override name = "PropertyAccessError";

  constructor(
    readonly path: string,
    readonly code: PropertyFault,
    reason: string,
    options?: { readonly cause?: unknown },
  ) {
    super(`Property ${quotePath(path)}: ${reason}.`, options);
  }
}

/** Some of several properties could not be set. The others were. */
export class PropertyBatchUpdateError extends Error {
  override name = "PropertyBatchUpdateError";

  constructor(readonly errors: readonly PropertyAccessError[]) {
    super(
      ["Some properties could not be set:", ...errors.slice(0, 20).map(({ message }) => message)].join(
        "\n  ",
      ),
    );
  }
}
