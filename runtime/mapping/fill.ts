import { Failed, failure, type FailedPart } from "./failed.js";
import type { Unchecked } from "./mapper.js";

type Values = Readonly<Record<string, unknown>>;

/** Changes to a nested object that the target may already have. `whole` serves where it has none. */
export class Patch {
  constructor(
    readonly values: Values,
    readonly whole: unknown = values,
  ) {}
}

export const patchOf = (whole: Unchecked, names: readonly string[]): unknown =>
  whole instanceof Failed || whole === undefined
    ? whole
    : new Patch(Object.fromEntries(names.map((name) => [name, whole[name]])), whole);

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** Makes an own property, whatever the key. */
export function define(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype)
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else target[key] = value;
}

/** Runs `change`, and takes back what it wrote if it fails. */
export function atomically(change: (undo: (() => void)[]) => unknown): unknown {
  const undo: (() => void)[] = [];
  const result = change(undo);
  if (!(result instanceof Failed)) return result;
  for (const step of undo.reverse()) {
    try {
      step();
    } catch {
      // A setter may refuse its own initial value. The other steps still restore what is behind it.
    }
  }
  return result;
}

/** Writes the values that are not `undefined`: all of them or, if a setter refuses, none. */
export const fill = (target: Unchecked, values: Values): Unchecked =>
  atomically((undo) => write(target, values, undo));

function write(target: Record<string, unknown>, values: Values, undo: (() => void)[]): unknown {
  const before = Object.getOwnPropertyDescriptors(target);
  undo.push(() => {
    for (const key of Object.getOwnPropertyNames(target))
      if (!Object.hasOwn(before, key)) Reflect.deleteProperty(target, key);
    Object.defineProperties(target, before);
  });
  const failed: FailedPart[] = [];
  for (const [name, given] of Object.entries(values)) {
    if (given === undefined) continue;
    try {
      const old = target[name];
      const value = given instanceof Patch ? patched(old, given, undo) : given;
      if (value instanceof Failed) failed.push([name, value]);
      else if (name === "__proto__") define(target, name, value);
      else {
        target[name] = value;
        undo.push(() => (target[name] = old));
      }
    } catch (cause) {
      failed.push([name, failure(given, cause)]);
    }
  }
  return failed.length > 0 ? new Failed(failed) : target;
}

// A plain object is copied first, since an initial value is often a shared constant.
const patched = (old: unknown, { values, whole }: Patch, undo: (() => void)[]): unknown =>
  old == null
    ? whole
    : write(isPlainObject(old) ? { ...old } : (old as Record<string, unknown>), values, undo);
