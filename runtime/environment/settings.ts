import type { Container } from "../core/container.js";
import { ContextError } from "../core/errors.js";
import { readText, type Reading } from "./reading.js";
import type { Sources } from "./sources.js";

/** Beans by name, with `false` for one that the active profiles leave out. */
export type Askers = readonly (string | false)[];

export interface Setting<T> {
  readonly read: (reading: Reading) => T;
  readonly neededBy: Askers;
}

export type Settings<Values> = { readonly [Name in keyof Values]: Setting<Values[Name]> };

export function setting<T>(text: string, convert: (text: string) => T, ...neededBy: Askers): Setting<T> {
  return { read: (reading) => readText(reading, text, convert, false) as T, neededBy };
}

export function optionalSetting<T>(
  text: string,
  convert: (text: string) => T,
  ...neededBy: Askers
): Setting<T | undefined> {
  return { read: (reading) => readText(reading, text, convert, true), neededBy };
}

/** Reads and converts every setting, and throws one error with all that is wrong. */
export function readSettings<Values>(
  { beans }: Pick<Container<unknown>, "beans">,
  sources: Sources,
  settings: Settings<Values>,
): Values {
  const values: Record<string, unknown> = Object.create(null);
  const faults = new Map<string, string[]>();
  const reading: Reading = {
    sources,
    asked: new Set(),
    afterwards: new Set(),
    fault: (problem) => faults.set(problem, []),
  };

  for (const [name, { read, neededBy }] of Object.entries<Setting<unknown>>(settings)) {
    // No bean is defined yet, so those that are there are overrides, which need no setting.
    const askers = neededBy.filter((bean): bean is string => bean !== false && !(bean in (beans as object)));
    const fault = (problem: string): unknown =>
      faults.set(problem, [...(faults.get(problem) ?? []), ...askers]);
    if (askers.length > 0) values[name] = read({ ...reading, fault });
  }
  for (const finish of reading.afterwards) finish(reading);
  if (faults.size === 0) return values as Values;
  const lines = [...faults].map(
    ([problem, askers]) =>
      `\n  ${problem}${askers.length > 0 ? ` (needed by ${[...new Set(askers)].join(", ")})` : ""}.`,
  );
  throw new ContextError(`The settings are wrong:${lines.join("")}`);
}
