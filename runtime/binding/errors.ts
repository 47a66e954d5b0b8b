import type { MessageSourceResolvable } from "../messages/index.js";
import type { Violation } from "../validation/types.js";

/** Something that is wrong with an object as a whole. A `MessageSource` can word it. */
export class ObjectError implements MessageSourceResolvable {
  /** The code as it was given, such as `typeMismatch`. */
  readonly code: string;
  /** The message codes to try, the most specific first. */
  readonly codes: readonly string[];
  readonly objectName: string;
  readonly args: readonly unknown[];
  readonly defaultMessage: string | undefined;
  /** The constraint violation that it stands for, if any. */
  readonly violation: Violation | undefined;

  constructor(details: Pick<ObjectError, "objectName" | "code"> & Partial<ObjectError>) {
    this.objectName = details.objectName;
    this.code = details.code;
    this.codes = details.codes ?? [details.code];
    this.args = details.args ?? [];
    this.defaultMessage = details.defaultMessage;
    this.violation = details.violation;
  }
}

/** Something that is wrong with one field. */
export class FieldError extends ObjectError {
  /** Its whole path, such as `items[0].qty`. */
  readonly field: string;
  readonly rejectedValue: unknown;
  /** The input could not be bound, as opposed to being bound and found invalid. */
  readonly isBindingFailure: boolean;

  constructor(details: Pick<FieldError, "objectName" | "code" | "field"> & Partial<FieldError>) {
    super(details);
    this.field = details.field;
    this.rejectedValue = details.rejectedValue;
    this.isBindingFailure = details.isBindingFailure ?? false;
  }
}

/** Collects what is wrong with an object. Field names are relative to the nested path. */
export interface Errors {
  readonly objectName: string;
  readonly allErrors: readonly ObjectError[];
  readonly globalErrors: readonly ObjectError[];
  readonly fieldErrors: readonly FieldError[];
  readonly errorCount: number;
  /** Empty, or a path with a dot at its end. */
  getNestedPath(): string;
  setNestedPath(path: string): void;
  pushNestedPath(path: string): void;
  popNestedPath(): void;
  /** Adds a global error. */
  reject(code: string, defaultMessage?: string): void;
  reject(code: string, args: readonly unknown[] | undefined, defaultMessage?: string): void;
  /** Adds a field error. An empty `field` means the object at the nested path. */
  rejectValue(field: string, code: string, defaultMessage?: string): void;
  rejectValue(
    field: string,
    code: string,
    args: readonly unknown[] | undefined,
    defaultMessage?: string,
  ): void;
  /** Adds a constraint violation, whose path is relative too. */
  addViolation(violation: Violation): void;
  addAllErrors(other: Errors): void;
  hasErrors(): boolean;
  hasGlobalErrors(): boolean;
  /** `field` may hold `*`, here and in the next two. */
  hasFieldErrors(field?: string): boolean;
  getFieldErrors(field?: string): FieldError[];
  getFieldError(field?: string): FieldError | undefined;
  getAllErrors(): ObjectError[];
  getGlobalErrors(): ObjectError[];
  getGlobalError(): ObjectError | undefined;
  /** What a form shows: the input as typed if it was refused, else the value, formatted if it has a format. */
  getFieldValue(field: string): unknown;
  /** The value in the target. */
  getRawFieldValue(field: string): unknown;
}

/** The outcome of a binding: the object, and all that is wrong with it. */
export interface BindingResult<T = unknown> extends Errors {
  /** Where input was missing or refused, a field keeps its default or holds an empty placeholder. */
  readonly target: T;
  /** The fields that came but were not allowed. */
  readonly suppressedFields: readonly string[];
  addError(error: ObjectError): void;
  resolveMessageCodes(code: string, field?: string): readonly string[];
}
