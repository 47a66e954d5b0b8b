import { defineGetter, type Container } from "../core/container.js";
import { readSettings, type Setting, type Settings } from "./settings.js";
import type { Sources } from "./sources.js";

/**
 * For an application whose settings go through converter beans. Until `$check()`, a setting is read
 * when it is asked for, which serves the converters' own.
 */
export function deferSettings<Values>(
  container: Pick<Container<unknown>, "beans">,
  sources: Sources,
  settings: Settings<Values>,
): Values & { $check(): void } {
  const overrides = { beans: Object.assign(Object.create(null), container.beans) as unknown };
  let checked: Record<string, unknown> | undefined;
  const values = {
    $check(): void {
      checked = readSettings(overrides, sources, settings) as Record<string, unknown>;
    },
  };
  const quiet = { ...sources, options: { onWarning() {} } };
  for (const [name, one] of Object.entries<Setting<unknown>>(settings))
    defineGetter(values, name, () => (checked ? checked[name] : readSettings(overrides, quiet, { one }).one));
  return values as Values & typeof values;
}
