import { MappingError, type MappingFailure } from "./errors.js";
import type { Unchecked } from "./mapper.js";

export type FailedPart = readonly [segment: string, failed: Failed];

/** Stands where a value should be. It is returned, not thrown, so the other fields are still tried. */
export class Failed {
  constructor(
    readonly parts: readonly FailedPart[],
    readonly own?: Omit<MappingFailure, "path">,
  ) {}

  toError(what: string): MappingError {
    const failures: MappingFailure[] = [];
    const seen = new Set<Failed>();
    const pending: FailedPart[] = [["", this]];
    for (let next; (next = pending.pop());) {
      const [path, failed] = next;
      if (seen.has(failed)) continue;
      seen.add(failed);
      if (failed.own) failures.push({ path, ...failed.own });
      for (const [segment, part] of [...failed.parts].reverse())
        pending.push([path && segment && segment[0] !== "[" ? `${path}.${segment}` : path + segment, part]);
    }
    return new MappingError(what, failures);
  }
}

export function failure(value: unknown, cause: unknown): Failed {
  if (cause instanceof MappingError)
    return new Failed(cause.failures.map(({ path, ...own }) => [path, new Failed([], own)]));
  const error =
    cause instanceof Error
      ? cause
      : new Error(typeof cause === "string" ? cause : "it was refused", { cause });
  return new Failed([], { value, cause: error });
}

export const noValue = (value: unknown): Failed => failure(value, "it has no value");

export const keySegment = (key: unknown): string =>
  `[${typeof key === "string" ? JSON.stringify(key) : Object(key) === key ? "object" : String(key)}]`;

export const failedFields = (values: Readonly<Record<string, unknown>>): Failed =>
  new Failed(Object.entries(values).filter((entry): entry is [string, Failed] => entry[1] instanceof Failed));

export function attempt(convert: (value: Unchecked) => unknown, value: unknown): Unchecked {
  try {
    return convert(value);
  } catch (cause) {
    return failure(value, cause);
  }
}

/** The value of a conditional rule, or what the rules after it give. */
export function when(holds: unknown, value: () => unknown, otherwise?: () => unknown): Unchecked {
  return holds instanceof Failed ? holds : holds ? value() : otherwise?.();
}

/** One of the values that a converter made for several fields. */
export function partOf(values: unknown, index: number): Unchecked {
  if (values instanceof Failed) return new Failed([...values.parts], values.own);
  return Array.isArray(values) ? values[index] : failure(values, "its converter returned no array");
}
