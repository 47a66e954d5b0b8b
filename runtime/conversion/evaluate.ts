import * as builtIns from "./built-ins.js";
import { assemble } from "./choose.js";
import type { TypeDescriptor } from "./descriptor.js";
import type { Convert } from "./scalars.js";

/** The conversion between two types as a function, if there is one. */
export const conversionBetween = (
  source: TypeDescriptor,
  target: TypeDescriptor,
  custom: (source: TypeDescriptor, target: TypeDescriptor) => Convert | undefined = () => undefined,
): Convert | undefined =>
  assemble<unknown>(source, target, {
    named: (name) => builtIns[name],
    call: (name, ...args) => (builtIns[name] as (...parts: unknown[]) => Convert)(...args),
    constant: (value) => value,
    custom,
  }) as Convert | undefined;
