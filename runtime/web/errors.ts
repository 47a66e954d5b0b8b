import type { BindingResult } from "../binding/errors.js";
import type { ResponseHeaders } from "./response-entity.js";

/** One entry of a problem's `errors`. */
export interface ProblemField {
  /** Such as `items[0].qty`. Absent for an error of the whole object. */
  readonly field?: string;
  readonly code: string;
  readonly message: string;
}

/** The body of every error response, as RFC 9457 describes it. */
export interface ProblemDetail {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  readonly instance?: string;
  readonly errors?: readonly ProblemField[];
}

/** Throw it to answer with a problem. The client sees `reason`, which may be a message code. */
export class ResponseStatusException extends Error {
  override readonly name: string = "ResponseStatusException";
  readonly headers: ResponseHeaders | undefined;

  constructor(
    readonly status: number,
    readonly reason?: string,
    options?: { readonly cause?: unknown; readonly headers?: ResponseHeaders },
  ) {
    super(reason ?? `Status ${status}`, options);
    this.headers = options?.headers;
  }
}

/** Input could not be bound or is invalid, and the method takes no `BindingResult`. */
export class BindException extends ResponseStatusException {
  override readonly name: string = "BindException";
  declare readonly bindingResult: BindingResult;

  constructor(bindingResult: BindingResult) {
    super(400, "The request has invalid values.");
    // Not enumerable, so that logging the error prints no rejected secret.
    Object.defineProperty(this, "bindingResult", { value: bindingResult });
  }
}
